// Small mesh files that say which frame they are: each starts at x = its number.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeIfChanged } from '../../tools/files.ts';
import { SCRATCH } from '../../tools/paths.ts';

export const objText = (x, faces = 'f 1 2 3') => `v ${x} 0 0\nv ${x + 1} 0 0\nv ${x} 1 0\nv ${x + 1} 1 0\n${faces}\n`;

export const meditText = (x) =>
  `MeshVersionFormatted 2\nDimension 3\nVertices\n3\n${x} 0 0 0\n${x + 1} 0 0 0\n${x} 1 0 0\nTriangles\n1\n1 2 3 0\nEnd\n`;

/** Each row is x, y, z and then the named attributes. */
export function plyText(rows, attributes = [], faces = []) {
  const properties = ['x', 'y', 'z', ...attributes].map((name) => `property float ${name}`);
  const faceHeader = [`element face ${faces.length}`, 'property list uchar int vertex_indices'];
  const header = ['ply', 'format ascii 1.0', `element vertex ${rows.length}`, ...properties, ...faceHeader];
  const body = [...rows, ...faces.map((face) => [face.length, ...face])].map((row) => row.join(' '));
  return [...header, 'end_header', ...body, ''].join('\n');
}

export const pointsText = (x, count) => plyText(Array.from({ length: count }, (_, index) => [x, index, 0]));

export const numbered = (numbers, toText = objText, extension = 'obj') =>
  Object.fromEntries(numbers.map((number) => [`f_${number}.${extension}`, toText(number)]));

export function addFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) writeIfChanged(join(folder, name), text);
  return folder;
}

/** A folder outside the project, with only these files. */
export function createFolder(name, files) {
  const folder = join(SCRATCH, 'sequences', name);
  rmSync(folder, { recursive: true, force: true });
  return addFiles(folder, files);
}

/** Returns a function that adds a node to the tree. It waits for its frames unless told otherwise. */
export function sequenceAdder(godot) {
  return (path, properties = {}, parent = godot.root) => {
    const sequence = godot.add(
      godot.create('GatMeshSequence3D', { path, wait_for_frames: true, ...properties }),
      parent,
    );
    godot.frames(1);
    return sequence;
  };
}

/** The number of the file whose mesh is shown, or null. */
export const shownBy = (sequence) => sequence.get_mesh()?.get_aabb()[0] ?? null;

export function listShown(sequence, frames) {
  return frames.map((frame) => shownBy(Object.assign(sequence, { frame })));
}

/** Runs frames until worker threads have got somewhere. */
export function until(godot, isMet) {
  const deadline = Date.now() + 60_000;
  while (!isMet()) {
    if (Date.now() > deadline) throw new Error(`The sequence never got to: ${isMet}`);
    godot.frames(1);
  }
}
