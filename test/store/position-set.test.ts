import fc from 'fast-check';
import { PositionSet } from '../../src/store/projections/position-set';

const position = fc.oneof(fc.integer({ min: 1, max: 7000 }), fc.integer({ min: 2040, max: 2056 }));
const positions = fc.array(position, { maxLength: 200, size: 'max' });
const slices = fc.record({
  after: fc.option(position),
  before: fc.option(position),
  limit: fc.nat(30),
  fromEnd: fc.boolean(),
});

test('intersecting, counting and slicing agree with a sorted array, across the edges of blocks', () => {
  fc.assert(
    fc.property(positions, positions, slices, position, (a, b, slice, last) => {
      const common = [...new Set(a)].filter((one) => b.includes(one)).sort((x, y) => x - y);
      const between = common.filter((one) => one > (slice.after ?? 0) && one < (slice.before ?? Infinity));
      const set = PositionSet.of(a).intersect(PositionSet.of(b));

      expect(set.countUpTo(last)).toBe(common.filter((one) => one <= last).length);
      expect(set.slice(slice)).toEqual((slice.fromEnd ? between.reverse() : between).slice(0, slice.limit));
    }),
    { seed: 1, numRuns: 300 },
  );
});
