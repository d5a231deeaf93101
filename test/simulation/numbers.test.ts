import { drawGamma, fitShape } from '../../src/simulation/numbers/gamma';
import { pairedTest, percentileOf, proportionInterval, summarize } from '../../src/simulation/numbers/statistics';
import { Random } from '../../src/solver';

const near = (value: number, digits: number) => expect.closeTo(value, digits);
const always = (uniform: number) => ({ next: () => uniform }) as Random;

function sample(shape: number, mean: number, count = 20_000) {
  const random = new Random(1);
  return Array.from({ length: count }, () => drawGamma({ shape, mean }, random));
}

describe('random numbers', () => {
  test('fill 20 bins evenly, by a chi-squared test at 99.9%', () => {
    const random = new Random(7);
    const bins = Array(20).fill(0);
    for (let draw = 0; draw < 40_000; draw++) bins[random.below(20)]++;

    expect(bins.reduce((sum, count) => sum + (count - 2000) ** 2 / 2000, 0)).toBeLessThan(43.82);
  });

  test('repeat for a seed, and differ for any other list of seeds', () => {
    const firsts = [[1], [1], [2], [1, 0], [0, 1], [1, 0, 0], [2 ** 32 + 1], [-1]].map((seeds) =>
      new Random(...seeds).next(),
    );

    expect(firsts[0]).toBe(firsts[1]);
    expect(new Set(firsts).size).toBe(firsts.length - 1);
  });
});

describe('the Gamma sampler', () => {
  // A chi-squared variable of k degrees of freedom is Gamma with shape k / 2 and mean k.
  test.each([
    [1, 0.05, 0.00393],
    [1, 0.95, 3.84146],
    [2, 0.5, 1.38629],
    [3, 0.1, 0.58437],
    [10, 0.99, 23.20925],
  ])('gives the tabled chi-squared quantile for %d degrees of freedom at %d', (degrees, probability, quantile) => {
    expect(drawGamma({ shape: degrees / 2, mean: degrees }, always(probability))).toBeCloseTo(quantile, 4);
  });

  test.each([
    [0.7, 360],
    [1.4, 40],
    [400, 1],
  ])('with shape %d has the mean %d and the variance mean^2 / shape', (shape, mean) => {
    const found = summarize(sample(shape, mean));

    expect(found.mean / mean).toBeCloseTo(1, 1.3);
    expect(found.standardDeviation / (mean / Math.sqrt(shape))).toBeCloseTo(1, 1.2);
  });

  test('gives the tabled quantiles for 1,000 degrees of freedom too', () => {
    expect(drawGamma({ shape: 500, mean: 1000 }, always(0.05))).toBeCloseTo(927.594, 2);
    expect(drawGamma({ shape: 500, mean: 1000 }, always(0.95))).toBeCloseTo(1074.679, 2);
  });

  test('draws what is left after some time has passed', () => {
    // An exponential has no memory. For shape 2 and scale 1, P(X > 3 | X > 1) = 4e^-3 / 2e^-1.
    expect(drawGamma({ shape: 1, mean: 10 }, always(0.5), 25)).toBeCloseTo(10 * Math.LN2, 4);
    expect(drawGamma({ shape: 1, mean: 10 }, always(0.5), 1e6)).toBeCloseTo(10 * Math.LN2, 4);
    expect(drawGamma({ shape: 2, mean: 2 }, always(1 - 2 * Math.exp(-2)), 1)).toBeCloseTo(2, 4);
  });

  test('is finite at both ends of the unit interval, for every shape that a fit can give', () => {
    for (const shape of [0.2, 0.7, 1, 50, 1e6]) {
      for (const uniform of [0, 2 ** -32, 1 - 2 ** -32]) {
        for (const elapsed of [0, 90, 1e4]) {
          expect(Number.isFinite(drawGamma({ shape, mean: 100 }, always(uniform), elapsed))).toBe(true);
        }
      }
    }
  });

  test.each([0.4, 0.7, 1.4, 6])('is undone by the fit of a shape of %d', (shape) => {
    expect(fitShape(sample(shape, 100, 10_000)) / shape).toBeCloseTo(1, 1);
  });
});

describe('the paired t-test', () => {
  // Student's 1908 data on extra hours of sleep under two drugs: t = -4.0621 with 9 degrees of freedom.
  const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
  const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

  test('gives the known result for the sleep data', () => {
    expect(pairedTest(first, second)).toEqual({
      mean: near(-1.58, 9),
      interval: { low: near(-2.459886, 5), high: near(-0.700114, 5) },
      pValue: near(0.002833, 6),
      significant: true,
    });
  });

  test('with one degree of freedom follows the Cauchy distribution', () => {
    // The differences 1 and 3 give t = 2.
    expect(pairedTest([1, 3], [0, 0])).toMatchObject({
      pValue: near(1 - (2 * Math.atan(2)) / Math.PI, 6),
      significant: false,
    });
  });

  test('finds nothing in equal samples or in a single pair', () => {
    expect(pairedTest(first, first)).toMatchObject({ pValue: 1, significant: false });
    expect(pairedTest([1], [9])).toEqual({ mean: -8, interval: null, pValue: null, significant: false });
  });
});

test("Wilson's interval for 8 of 10 is 0.490 to 0.943, and for 0 of 10 reaches 0.278", () => {
  expect(proportionInterval(8, 10)).toEqual({ low: near(0.4902, 4), high: near(0.9433, 4) });
  expect(proportionInterval(0, 10)).toEqual({ low: 0, high: near(0.2775, 4) });
});

test('percentiles are by nearest rank', () => {
  const values = [7, 1, 10, 3, 9, 5, 2, 8, 4, 6];

  expect([percentileOf(values, 0.5), percentileOf(values, 0.9), percentileOf(values, 1)]).toEqual([5, 9, 10]);
});
