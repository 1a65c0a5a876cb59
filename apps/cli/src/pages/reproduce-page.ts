import type { ClaimResult } from '@floatgate/claims';
import type { Block, Page } from '@floatgate/reports';
import { formatNumber } from '../format.js';

const TONES = { holds: 'good', direction: 'fair', differs: 'poor' } as const;
const BOUNDS = { about: '', 'at-least': '≥ ', 'at-most': '≤ ' };

const paperFigure = ({ paper, comparison = 'about' }: ClaimResult): string =>
  BOUNDS[comparison] + formatNumber(paper);

export function reproducePage(results: readonly ClaimResult[]): Page {
  const count = (verdict: string): number =>
    results.filter((result) => result.verdict === verdict).length;
  const ratios = results.map((result, at) => ({
    name: `${at + 1}. ${result.system}`,
    ratio: result.measured === result.paper ? 1 : result.measured / result.paper,
    label: `${result.verdict}: ${formatNumber(result.measured)} (paper ${paperFigure(result)})`,
    tone: TONES[result.verdict],
  }));
  const systems = [...new Set(results.map(({ system }) => system))];
  const total = `Claims rerun: ${results.length}. Holds: ${count('holds')}. Direction: ${count('direction')}. Differs: ${count('differs')}.`;
  return {
    origin: 'floatgate reproduce',
    title: "The papers' claims, rerun",
    sections: [
      {
        blocks: [
          { kind: 'finding', text: total },
          '“Holds” is within the tolerance that was chosen before the first run. “Direction” is the same winner by another margin. “Differs” is neither.',
        ],
      },
      {
        title: "Our figure as a multiple of the paper's",
        blocks: [
          'A short bar is a close match. Where the paper gives a bound (≥ or ≤), any figure that meets it holds. An open dot is off the scale. The numbers refer to the claims below.',
          { kind: 'ratios', ratios, atOne: 'the paper' },
        ],
      },
      ...systems.map((system) => ({
        title: system,
        blocks: results.flatMap((result, at) =>
          result.system === system ? [entry(result, at)] : [],
        ),
      })),
    ],
  };
}

function entry(result: ClaimResult, at: number): Block {
  const { statement, measured, tolerance, verdict, explanation = 'Not explained.' } = result;
  const figures = `${formatNumber(measured)} measured; ${paperFigure(result)} in the paper; tolerance ${Math.round(tolerance * 100)}%`;
  return {
    kind: 'entry',
    title: `${at + 1}. ${statement}`,
    badge: { text: verdict, tone: TONES[verdict] },
    facts: [
      ['Figures', figures],
      ...(verdict === 'holds' ? [] : [['Why', explanation] as const]),
      ['Workload', result.workload],
      ['Source', result.source],
    ],
  };
}
