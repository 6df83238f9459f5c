/** Instances, plans, results, the solver interface and the integer program. */
module org.mpknap.model {
  requires static org.jspecify;

  exports org.mpknap.model;
  exports org.mpknap.model.whatif;

  uses org.mpknap.model.Solver;
}
