/** Every native algorithm, as a {@link org.mpknap.model.Solver} service. */
module org.mpknap.fptas {
  requires transitive org.mpknap.model;
  requires static org.jspecify;

  exports org.mpknap.fptas;

  // The class path takes the same list from META-INF/services.
  provides org.mpknap.model.Solver with
      org.mpknap.fptas.internal.auto.AutoSolver,
      org.mpknap.fptas.internal.paper.schemes.ConvolutionSolver,
      org.mpknap.fptas.internal.paper.schemes.RewardClassesSolver,
      org.mpknap.fptas.internal.paper.schemes.LargeSmallSolver,
      org.mpknap.fptas.internal.paper.schemes.RoundedDpSolver,
      org.mpknap.fptas.internal.paper.schemes.GreedySolver;
}
