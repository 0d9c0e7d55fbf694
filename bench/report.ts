import { join } from 'node:path';
import { Picture } from '../tools/picture.ts';

export const RESOLUTION = '640x360';

const LABELS = { skeletons: 'Skeleton3D nodes', statues: 'Standing still', crowd: 'Gat crowd' };

interface Result {
  name: keyof typeof LABELS;
  frameMs: number;
  cpuMs: number;
  drawCalls: number;
}

interface Run {
  device: string;
  clips: string[];
  isCpuExact: boolean;
  results: Result[];
}

/** `folder` holds the run's pictures. */
export function formatReport(run: Run, subject: string, folder: string): string {
  const [skeletons] = run.results;
  const rows = run.results.map((result) => [
    LABELS[result.name],
    `${result.frameMs.toFixed(1)} ms`,
    `${(skeletons.frameMs / result.frameMs).toFixed(2)}x`,
    `${result.cpuMs.toFixed(2)} ms`,
    `${(skeletons.cpuMs / result.cpuMs).toFixed(1)}x`,
    String(result.drawCalls),
  ]);
  const isSoftware = /llvmpipe|swiftshader|basic render/i.test(run.device);
  return [
    '',
    `${subject} on ${run.clips.join(', ')}, at ${RESOLUTION}`,
    `${run.device}${isSoftware ? ': a software driver, so frame times say little about a GPU' : ''}`,
    '',
    ...formatTable([['', 'Frame', 'Faster', 'Main thread', 'Lighter', 'Draw calls'], ...rows]),
    '',
    ...(run.isCpuExact ? [] : ["This system gives no thread times: the main thread is by the engine's own timers."]),
    compareOutlines(folder),
    `Pictures: ${folder}`,
  ].join('\n');
}

function formatTable(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join('   '),
  );
}

function compareOutlines(folder: string): string {
  const [skeletons, crowd] = ['skeletons', 'crowd'].map((name) => Picture.read(join(folder, `${name}-outline.png`)));
  const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;
  const covered = percent(crowd.coverage() / skeletons.coverage());
  return `The crowd covers ${covered} as many pixels as the skeletons, and their outlines overlap by ${percent(crowd.overlap(skeletons))}.`;
}
