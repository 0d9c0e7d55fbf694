// The parsers of GatMeshReader.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readLayout } from '../../build/layouts.ts';
import { BINARY_SAMPLES } from '../../meshes/binary_samples.ts';
import { writeWithMeshio } from '../../meshes/meshio.ts';
import { TEXT_SAMPLES } from '../../meshes/text_samples.ts';
import { SCRATCH } from '../../paths.ts';
import { callKernel } from '../kernel.ts';
import type { Target } from '../target.ts';

const P = { ...readLayout('protocol'), ...readLayout('file_protocol') };
const EXTENSIONS = {
  obj: /\.obj$/,
  ply: /\.ply$/,
  stl: /\.stl$/,
  off: /\.off$/,
  vtk: /\.vtk$/,
  vtk_xml: /\.vt[up]$/,
  gmsh: /\.msh$/,
  medit: /\.meshb?$/,
  abaqus: /\.inp$/,
  nastran: /\.(bdf|nas|fem)$/,
  tecplot: /\.(dat|plt)$/,
};
/** Stands between the .node and the .ele file, in one input. */
const DIVIDER = '\f';

const OWN = new Map(
  Object.entries({ ...TEXT_SAMPLES, ...BINARY_SAMPLES }).map(([name, content]) => [name, Buffer.from(content)]),
);
let written: Promise<Map<string, Buffer>> | undefined;

async function writeFiles(): Promise<Map<string, Buffer>> {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, 'seeds-'));
  await writeWithMeshio(folder, 'small');
  const files = new Map(
    readdirSync(folder)
      .sort()
      .map((name) => [name, readFileSync(join(folder, name))]),
  );
  rmSync(folder, { recursive: true });
  return files;
}

/** The samples are few but cover more, so they are repeated to make half of the seeds. */
async function listFiles(pattern: RegExp): Promise<Buffer[]> {
  written ??= writeFiles();
  const [own, others] = [OWN, await written].map((files) =>
    [...files].filter(([name]) => pattern.test(name)).map(([, bytes]) => bytes),
  );
  return [
    ...others,
    ...Array(Math.ceil((others.length + 1) / Math.max(own.length, 1)))
      .fill(own)
      .flat(),
  ];
}

function parse(kernel: WebAssembly.Module, format: number, files: Buffer[]): boolean {
  const request: Record<number, number | Buffer> = {
    [P.OPERATION]: P.MESH_FILE,
    [P.FILE_TASK]: P.READ_FILE,
    [P.FILE_FORMAT]: format,
  };
  for (const [index, bytes] of files.entries()) request[index === 0 ? P.FILE_CONTENT : P.FILE_COMPANION] = bytes;
  const answer = callKernel(kernel, request);
  if (typeof answer !== 'string') checkAnswer(answer);
  else if (!/\bat (line|byte|vertex|cell) \d/.test(answer)) throw new Error(`The refusal names no place: ${answer}`);
  return typeof answer !== 'string';
}

/** What the scripts and the GPU rely on. */
function checkAnswer(answer: Int32Array[]): void {
  const count = answer[P.DATA_POSITIONS].length / 3;
  const [triangles, lines] = [answer[P.DATA_TRIANGLES], answer[P.DATA_LINES]];
  if ([triangles, lines].some((indices) => indices.some((index) => index < 0 || index >= count)))
    throw new Error('An index is out of range.');
  for (const [section, size] of [
    [P.DATA_NORMALS, 3],
    [P.DATA_UVS, 2],
    [P.DATA_COLORS, 4],
  ]) {
    if (![0, count * size].includes(answer[section].length)) throw new Error('An array does not fit the positions.');
  }
  for (let first = P.DATA_ATTRIBUTES; first < answer.length; first += P.ATTRIBUTE_SECTIONS) {
    const rows = answer[first + P.ATTRIBUTE_IS_PER_CELL][0] ? triangles.length / 3 + lines.length / 2 : count;
    const fits = answer[first + P.ATTRIBUTE_VALUES].length === rows * answer[first + P.ATTRIBUTE_SIZE][0];
    const name = answer[first + P.ATTRIBUTE_NAME];
    const isNamed =
      name.length > 0 && name.every((code) => code > 0 && code < 0x110000 && (code < 0xd800 || code > 0xdfff));
    if (!fits || !isNamed) throw new Error('An attribute has the wrong length, or a name that Godot refuses.');
  }
}

function define(
  name: string,
  format: number,
  listSeeds: Target['listSeeds'],
  split = (input: Buffer) => [input],
): Target {
  return { name, listSeeds, start: (kernel) => (input) => parse(kernel, format, split(input)) };
}

async function listTetgenPairs(): Promise<Buffer[]> {
  const [nodes, elements] = [await listFiles(/\.node$/), await listFiles(/\.ele$/)];
  return nodes.map((bytes, index) => Buffer.concat([bytes, Buffer.from(DIVIDER), elements[index]]));
}

function splitPair(input: Buffer): Buffer[] {
  const at = input.indexOf(DIVIDER);
  return at < 0 ? [input] : [input.subarray(0, at), input.subarray(at + 1)];
}

/** What may wrap any format: gzip and UTF-16. */
async function listWrapped(): Promise<Buffer[]> {
  return (await listFiles(EXTENSIONS.obj)).flatMap((bytes) => [
    gzipSync(bytes),
    Buffer.concat([gzipSync(bytes.subarray(0, 40), { level: 0 }), gzipSync(bytes.subarray(40))]),
    Buffer.from(`\ufeff${bytes}`, 'utf16le'),
    Buffer.from(`${bytes}`, 'utf16le').swap16(),
  ]);
}

export const targets: Target[] = [
  ...Object.entries(EXTENSIONS).map(([name, pattern]) =>
    define(name, P[`FORMAT_${name.toUpperCase()}`], () => listFiles(pattern)),
  ),
  define('tetgen', P.FORMAT_TETGEN, listTetgenPairs, splitPair),
  define('vtk_compressed', P.FORMAT_VTK_XML, () => listFiles(/(zlib|LZMA|lz4).*\.vtu$/)),
  define('wrapped', P.FORMAT_OBJ, listWrapped),
];
