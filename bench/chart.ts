// A run as bar charts in SVG. The colours have enough contrast on white and on near-black, so it needs no background.
import { CONTENDERS, describeHardware, POSERS } from './report.ts';
import type { Result } from './result.ts';
import { jointsASecond } from './targets.ts';
import { figure, milliseconds, whole } from './units.ts';

const COLORS = { text: '#757c85', peer: '#9198a1', ours: '#2f81f7' };
const [WIDTH, BARS_LEFT, BARS_WIDTH, LINE] = [720, 180, 450, 24];

interface Panel {
  title: string;
  format: (value: number) => string;
  bars: { label: string; value: number }[];
}

export function drawChart(result: Result): string {
  const parts: string[] = [];
  let y = 0;
  for (const { title, format, bars } of listPanels(result)) {
    y += LINE;
    parts.push(drawText(0, y, title, 'font-weight="600"'));
    const longest = Math.max(...bars.map((bar) => bar.value));
    for (const { label, value } of bars) {
      y += LINE;
      const width = Math.max(1, Math.round((value / longest) * BARS_WIDTH));
      const color = label.startsWith('Gat') ? COLORS.ours : COLORS.peer;
      parts.push(
        drawText(BARS_LEFT - 10, y, label, 'text-anchor="end"'),
        `<rect x="${BARS_LEFT}" y="${y - 13}" width="${width}" height="16" fill="${color}"/>`,
        drawText(BARS_LEFT + width + 8, y, format(value)),
      );
    }
    y += LINE / 2;
  }
  for (const note of [`${result.model}, Godot ${result.engine}, ${result.processor}`, describeHardware(result)]) {
    y += 18;
    parts.push(drawText(0, y, note, 'font-size="12"'));
  }
  const size = `width="${WIDTH}" height="${y + 8}" viewBox="0 0 ${WIDTH} ${y + 8}"`;
  const style = `font-family="system-ui, sans-serif" font-size="14" fill="${COLORS.text}" stroke="none"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size}>`;
  return [head, '<title>Gat Crowds against its peers</title>', `<g ${style}>`, ...parts, '</g>', '</svg>', ''].join(
    '\n',
  );
}

function listPanels({ field, pose, count }: Result): Panel[] {
  const timePanel = (what: string, time: 'frameMs' | 'cpuMs'): Panel | undefined =>
    field && {
      title: `${what}, ${whole(count)} characters (shorter is better)`,
      format: milliseconds,
      bars: CONTENDERS.map(([name, label]) => ({ label, value: field[name][time] })),
    };
  const posePanel = pose && {
    title: 'Million joints posed a second (longer is better)',
    format: figure,
    bars: POSERS.map(([name, label]) => ({ label, value: jointsASecond(pose[name]) / 1e6 })),
  };
  return [timePanel('Frame', 'frameMs'), timePanel('Main thread', 'cpuMs'), posePanel].flatMap((panel) => panel ?? []);
}

function drawText(x: number, y: number, text: string, attributes = ''): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}
