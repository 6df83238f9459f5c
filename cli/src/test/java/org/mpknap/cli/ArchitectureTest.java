package org.mpknap.cli;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Solver;

/** Holds the modules to the design in docs/development.md. */
public class ArchitectureTest {
  private static final JavaClasses PRODUCT = importProduct();

  @Test
  void modulesDependOnlyOnThoseBelowThem() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module :
        List.of("model", "fptas", "ortools", "formats", "validation", "report", "cli")) {
      layers = layers.layer(module).definedBy("org.mpknap." + module + "..");
    }
    layers = layers.whereLayer("model").mayNotAccessAnyLayer();
    for (String module : List.of("fptas", "ortools", "formats")) {
      layers = layers.whereLayer(module).mayOnlyAccessLayers("model");
    }
    layers = layers.whereLayer("report").mayOnlyAccessLayers("model", "formats");
    layers = layers.whereLayer("report").mayOnlyBeAccessedByLayers("cli");
    layers = layers.whereLayer("cli").mayNotBeAccessedByAnyLayer();
    layers.ensureAllClassesAreContainedInArchitecture().check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.mpknap.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theModelAndTheNativeSolversNeedOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage("org.mpknap.model..", "org.mpknap.fptas..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.mpknap..", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheBridgeAndTheReaderOfModelFilesTouchOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.mpknap.ortools..")
        .and()
        .doNotBelongToAnyOf(ModelFile.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(PRODUCT);
  }

  @Test
  void librariesPrintNothing() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.mpknap.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  @Test
  void internalPackagesStayInTheirModule() {
    assertThat(PRODUCT.stream().flatMap(ArchitectureTest::foreignInternalsUsedBy)).isEmpty();
  }

  @Test
  void publicSignaturesNameNoInternalType() {
    assertThat(api().flatMap(ArchitectureTest::internalsShownBy)).isEmpty();
  }

  @Test
  void noPublicTypeIsARecordWhichCouldNeverGainAField() {
    assertThat(api()).isNotEmpty().noneMatch(JavaClass::isRecord);
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "fptas", "formats", "report"})
  void aDescriptorExportsAllButInternalPackagesAndProvidesWhatTheClassPathFinds(String module)
      throws IOException {
    Path classes = Path.of("..", module, "target", "classes");
    ModuleDescriptor descriptor =
        ModuleDescriptor.read(
            ByteBuffer.wrap(Files.readAllBytes(classes.resolve("module-info.class"))));
    Path services = classes.resolve("META-INF/services/" + Solver.class.getName());

    assertThat(descriptor.exports())
        .extracting(ModuleDescriptor.Exports::source)
        .hasSameElementsAs(
            api()
                .filter(type -> moduleOf(type).equals(module))
                .map(JavaClass::getPackageName)
                .toList());
    assertThat(descriptor.provides().stream().flatMap(service -> service.providers().stream()))
        .isEqualTo(Files.exists(services) ? Files.readAllLines(services) : List.of());
  }

  // These modules are built after this one, so their source is read.
  @ParameterizedTest
  @ValueSource(strings = {"examples", "benchmarks"})
  void programsUseOnlyThePublicApiUnlessTheySwitchDevices(String module) throws IOException {
    List<Path> sources = sourcesIn(Path.of("..", module, "src"));
    assertThat(sources).isNotEmpty();
    for (Path source : sources) {
      if (!source.endsWith("DevicesSuite.java")) {
        assertThat(Files.readString(source))
            .as("%s", source)
            .doesNotContainPattern("org\\.mpknap\\.[\\w.]*internal");
      }
    }
  }

  @Test
  void aClassNameMeansOneThingAcrossTheProject() throws IOException {
    List<Path> modules;
    try (Stream<Path> folders = Files.list(Path.of(".."))) {
      modules = folders.filter(folder -> Files.isDirectory(folder.resolve("src"))).toList();
    }
    List<String> names = new ArrayList<>();
    for (Path module : modules) {
      sourcesIn(module.resolve("src"))
          .forEach(source -> names.add(source.getFileName().toString()));
    }
    names.removeIf(name -> name.endsWith("-info.java"));

    assertThat(names).contains("Instance.java").doesNotHaveDuplicates();
  }

  /** Breaks both rules on internal types, in a place that is easy to miss. */
  public interface Leak {
    List<? extends Budget[]> budgets();
  }

  @Test
  void anInternalTypeIsFoundInsideAGenericSignature() {
    JavaClass leak = new ClassFileImporter().importClass(Leak.class);
    assertThat(foreignInternalsUsedBy(leak)).anyMatch(use -> use.contains("Budget"));
    assertThat(internalsShownBy(leak)).singleElement().asString().contains("Budget");
  }

  private static JavaClasses importProduct() {
    // The rules need only the names of other projects' classes, and reading them takes seconds.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
        .withImportOption(location -> !location.contains("/internal/shaded/"))
        .importPackages("org.mpknap");
  }

  private static List<Path> sourcesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private static Stream<String> foreignInternalsUsedBy(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream()
        .filter(use -> isInternal(use.getTargetClass()))
        .filter(use -> !moduleOf(use.getTargetClass()).equals(moduleOf(type)))
        .map(use -> use.getDescription());
  }

  private static Stream<String> internalsShownBy(JavaClass type) {
    Stream<JavaClass> inHeader =
        Stream.of(
                type.getSuperclass().stream().toList(),
                type.getInterfaces(),
                type.getTypeParameters())
            .<JavaType>flatMap(parts -> parts.stream())
            .flatMap(part -> part.getAllInvolvedRawTypes().stream());
    Stream<JavaClass> inMembers =
        type.getMembers().stream()
            .filter(ArchitectureTest::isVisible)
            .map(JavaMember::getAllInvolvedRawTypes)
            .flatMap(types -> types.stream());
    return Stream.concat(inHeader, inMembers)
        .filter(ArchitectureTest::isInternal)
        .map(shown -> type.getName() + " shows " + shown.getName());
  }

  /** Returns the types that users compile against. The command line has none. */
  private static Stream<JavaClass> api() {
    return PRODUCT.stream()
        .filter(type -> !moduleOf(type).equals("cli") && !isInternal(type) && isReachable(type));
  }

  private static boolean isReachable(JavaClass type) {
    return isVisible(type)
        && type.getEnclosingClass().map(ArchitectureTest::isReachable).orElse(true);
  }

  private static boolean isVisible(HasModifiers part) {
    return part.getModifiers().contains(PUBLIC) || part.getModifiers().contains(PROTECTED);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("org\\.mpknap\\..*\\binternal\\b.*");
  }

  private static String moduleOf(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[2];
  }
}
