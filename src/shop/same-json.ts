/** For plain data whose keys are always written in one order, as those of definitions are. */
export function sameJson(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
