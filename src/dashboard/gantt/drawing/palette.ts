const JOB_COLOURS = 8;

export const FONT = '550 11.5px "Inter Variable", system-ui, sans-serif';

/** The theme's colours, for a canvas, which no style sheet reaches. */
export interface Palette {
  readonly color: (name: string) => string;
  readonly ofJob: (jobId: string) => string;
  /** Slanted stripes of a colour. */
  readonly hatch: (name: string, slant: 'rising' | 'falling') => CanvasPattern | string;
}

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const color = remembered((name) => style.getPropertyValue(`--${name}`));
  const rising = remembered((name) => stripes(color(name), 1));
  const falling = remembered((name) => stripes(color(name), -1));
  return {
    color,
    ofJob: remembered((jobId) => color(`job-${hashOf(jobId) % JOB_COLOURS}`)),
    hatch: (name, slant) => (slant === 'rising' ? rising(name) : falling(name)),
  };
}

/** From the id alone, so a job keeps its colour in every version. Ids that count up get different ones. */
function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 31 + text.charCodeAt(index)) >>> 0;
  return hash;
}

function stripes(color: string, direction: 1 | -1): CanvasPattern | string {
  const size = 6;
  const context = new OffscreenCanvas(size, size).getContext('2d');
  if (context === null) return color;
  context.strokeStyle = color;
  context.globalAlpha = 0.45;
  for (const x of [-size, 0, size]) {
    context.moveTo(x - size, direction === 1 ? 2 * size : -size);
    context.lineTo(x + 2 * size, direction === 1 ? -size : 2 * size);
  }
  context.stroke();
  return context.createPattern(context.canvas, 'repeat') ?? color;
}

function remembered<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}
