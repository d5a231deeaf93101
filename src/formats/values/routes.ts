// A whole routing in one cell, as "Laser[12] -> Brake 1 | Brake 2[8] -> Weld A[25] | Weld B[30]".

interface RouteChoice {
  readonly machine: string;
  /** As written. Null where the step gives none. */
  readonly time: string | null;
}

const ARROW = /-{1,3}>|=>|[→⇒➔➜>;\n]/;
/** Where no arrow is written, a comma or a dash after a bracket parts the steps. */
const AFTER_BRACKET = /(?<=[\])]) ?[,–-]/;
const MAX_CHOICE_LENGTH = 300;

/** The steps, each with the machines that can do it. A machine with no time of its own takes that of the next. */
export function parseRoute(text: string): RouteChoice[][] {
  const steps = text.split(ARROW.test(text) ? ARROW : AFTER_BRACKET).filter((step) => step.trim() !== '');
  return steps.map((step) => {
    const choices = step.split('|').map(parseChoice);
    for (let index = choices.length - 2; index >= 0; index--) choices[index].time ??= choices[index + 1].time;
    return choices;
  });
}

function parseChoice(written: string): { machine: string; time: string | null } {
  const text = written.trim();
  if (text.length > MAX_CHOICE_LENGTH) return { machine: text, time: null };
  const match = /^(.+)[[(]([^[\]()]*)[\])]$/.exec(text) ?? /^([^:=]+)[:=](.+)$/.exec(text);
  return match ? { machine: match[1].trim(), time: match[2].trim() } : { machine: text, time: null };
}
