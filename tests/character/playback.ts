import { join } from 'node:path';
import { type Accessor, type Animation, type Document, type Node, NodeIO } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';
import { ROOT } from '../../tools/paths.ts';

/** Reads the committed file, so that the tests judge what Godot gets and not the generator's own data. */
export function readCharacter(): Promise<Document> {
  return new NodeIO().read(join(ROOT, 'demo', 'character.glb'));
}

export function listElements(accessor: Accessor | null | undefined): number[][] {
  if (!accessor) throw new Error('The character lacks an accessor.');
  return Array.from({ length: accessor.getCount() }, (_, i) => accessor.getElement<number[]>(i, []));
}

export function listAttribute(document: Document, semantic: string): number[][] {
  return listElements(document.getRoot().listMeshes()[0].listPrimitives()[0].getAttribute(semantic));
}

export function getClip(document: Document, name: string): Animation {
  return document
    .getRoot()
    .listAnimations()
    .filter((clip) => clip.getName() === name)[0];
}

export interface Track {
  node: Node;
  path: string | null;
  keys: number[][];
}

export function listTracks(document: Document, clip: string): Track[] {
  return getClip(document, clip)
    .listChannels()
    .map((channel) => ({
      node: channel.getTargetNode() as Node,
      path: channel.getTargetPath(),
      keys: listElements(channel.getSampler()?.getOutput()),
    }));
}

/** Skinned vertex positions at every key of a clip. */
export async function playClip(clip: string): Promise<vec3[][]> {
  const document = await readCharacter();
  const [skin] = document.getRoot().listSkins();
  const inverseBinds = listElements(skin.getInverseBindMatrices());
  const [positions, joints, weights] = ['POSITION', 'JOINTS_0', 'WEIGHTS_0'].map((name) =>
    listAttribute(document, name),
  );
  const tracks = listTracks(document, clip);
  return tracks[0].keys.map((_, frame) => {
    for (const { node, path, keys } of tracks) {
      const [x, y, z, w] = keys[frame];
      if (path === 'rotation') node.setRotation([x, y, z, w]);
      else node.setTranslation([x, y, z]);
    }
    const world = skin.listJoints().map((joint) => joint.getWorldMatrix());
    return positions.map((position, vertex) =>
      joints[vertex].reduce<vec3>(
        (sum, joint, slot) => {
          const moved = vec3.transformMat4([], vec3.transformMat4([], position, inverseBinds[joint]), world[joint]);
          return vec3.scaleAndAdd(sum, sum, moved, weights[vertex][slot]);
        },
        [0, 0, 0],
      ),
    );
  });
}

export function heightRange(points: vec3[]): { bottom: number; top: number } {
  const heights = points.map((point) => point[1]);
  return { bottom: Math.min(...heights), top: Math.max(...heights) };
}

export function largestDifference(a: number[], b: number[]): number {
  return a.length === b.length ? a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0) : Infinity;
}
