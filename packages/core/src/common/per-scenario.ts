/**
 * Derives a value once for each scenario object, since a solve scores and explains many plans of one scenario.
 * Neither the scenario nor the value may be changed afterwards.
 */
export function perScenario<Scenario extends object, Value>(
  derive: (scenario: Scenario) => Value,
): (scenario: Scenario) => Value {
  const known = new WeakMap<Scenario, Value>();
  return (scenario) => {
    if (!known.has(scenario)) known.set(scenario, derive(scenario));
    return known.get(scenario) as Value;
  };
}
