// One solve on CP-SAT, which cannot be cancelled and is no dependency of the project; see cp-sat.ts.
// The model is the one that `milp` solves, with the same first plan as a hint.
process.once("message", async ({ library, routes, flightCount, horizon, seconds, workers }) => {
  const { CpModel, CpSolver, LinearExpr } = await import(library);
  const model = new CpModel();
  const hinted = (variable, value) => {
    model.addHint(variable, value);
    return variable;
  };
  const makespan = hinted(model.newIntVar(0, horizon), horizon);
  const takers = Array.from({ length: flightCount }, () => []);
  const takes = routes.map(({ pairs, least, most }) => {
    let previousEnd;
    let hintedEnd = 0;
    const own = pairs.map(({ flight, minutes, release, first }) => {
      if (first) hintedEnd = Math.max(hintedEnd, release) + minutes;
      const taken = hinted(model.newBoolVar(), first ? 1 : 0);
      const end = hinted(model.newIntVar(0, horizon), hintedEnd);
      model.addLinearConstraint(LinearExpr.weightedSum([end, taken], [1, -release - minutes]), 0, horizon);
      if (previousEnd) {
        model.addLinearConstraint(LinearExpr.weightedSum([end, previousEnd, taken], [1, -1, -minutes]), 0, horizon);
      }
      previousEnd = end;
      takers[flight].push(taken);
      return taken;
    });
    if (previousEnd) {
      model.addLinearConstraint(makespan.minus(previousEnd), 0, horizon);
      model.addLinearConstraint(LinearExpr.sum(own), least, most);
    }
    return own;
  });
  for (const variables of takers) model.addExactlyOne(variables);
  model.minimize(makespan);

  // In WebAssembly, presolve takes seconds even on 100 flights, and the search does better without it.
  const parameters = { maxTimeInSeconds: seconds, numWorkers: workers, cpModelPresolve: false, cpModelProbingLevel: 0 };
  const solver = new CpSolver();
  const status = solver.statusName(await solver.solve(model, parameters));
  if (status === "MODEL_INVALID" || status === "INFEASIBLE") throw new Error(`CP-SAT says ${status}.`);
  const chosen = status === "UNKNOWN" ? null : takes.map((own) => own.map((taken) => solver.booleanValue(taken)));
  process.send({ chosen, bound: solver.bestObjectiveBound(), seconds: solver.wallTime }, () => process.exit());
});
