import { quoted, Refusal, type ShopInput } from '../../shop';
import { nameKey } from '../assembly/names';
import { cleanText } from '../grids/grid';
import { isDittoMark, isPlaceholder } from '../values/words';

/**
 * A spreadsheet's names are read whatever their case and stray spaces, and bars part its lists. A shop whose ids depend
 * on those would come back as another shop, so it is refused.
 */
export function refuseUnlessWorkbookFits({ machines, jobs }: ShopInput): void {
  const idsOf = {
    machine: (machines ?? []).map(({ id }) => id),
    job: (jobs ?? []).map(({ id }) => id),
    'work centre': (machines ?? []).flatMap(({ workCenters }) => workCenters ?? []),
    family: [
      ...(jobs ?? []).map(({ family }) => family),
      ...(machines ?? []).flatMap(({ changeovers }) =>
        (changeovers ?? []).flatMap((each) => [each.fromFamily, each.toFamily]),
      ),
    ].filter((family) => family != null),
  };
  const listed = new Set([
    ...idsOf['work centre'],
    ...(jobs ?? []).flatMap(({ after }) => (after && after.length > 1 ? after : [])),
  ]);

  for (const [noun, ids] of Object.entries(idsOf)) {
    const seen = new Map<string, string>();
    for (const id of ids) {
      const twin = seen.get(nameKey(id)) ?? id;
      seen.set(nameKey(id), id);
      const altered =
        cleanText(id).replace(/\s+/g, ' ') !== id ||
        isDittoMark(id) ||
        (noun !== 'job' && isPlaceholder(id)) ||
        (listed.has(id) && /[|;]| (or|oder) /i.test(id));
      if (twin === id && !altered) continue;
      const why = twin === id ? 'would not be read back as it is' : `could not be told from ${quoted(twin)}`;
      throw Refusal.because('CONFLICT', `In a workbook, the ${noun} ${quoted(id)} ${why}. Export the shop as JSON.`);
    }
  }
}
