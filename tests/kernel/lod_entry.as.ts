import { buildLodChain, LodLevel, LodSource } from '../../src/kernel/lod/chain';

let source: LodSource | null = null;
let levels: LodLevel[] = [];

export function createSource(vertexCount: i32, indexCount: i32): void {
  source = new LodSource(
    new Float32Array(vertexCount * 3),
    new Float32Array(vertexCount * 3),
    new Float32Array(vertexCount * 2),
    new Float32Array(vertexCount * 4),
    new Int32Array(vertexCount * 8),
    new Float32Array(vertexCount * 8),
    new Int32Array(vertexCount),
    new Int32Array(indexCount),
  );
}

/** Where the host writes the source's arrays, numbered in the constructor's order. */
export function sourceAddress(array: i32): usize {
  const mesh = source as LodSource;
  const addresses: usize[] = [
    mesh.positions.dataStart,
    mesh.normals.dataStart,
    mesh.uvs.dataStart,
    mesh.colors.dataStart,
    mesh.binds.dataStart,
    mesh.weights.dataStart,
    mesh.surfaces.dataStart,
    mesh.indices.dataStart,
  ];
  return addresses[array];
}

export function build(maxLevels: i32): i32 {
  levels = buildLodChain(source as LodSource, maxLevels);
  return levels.length;
}

export function levelAddress(level: i32): usize {
  return levels[level].indices.dataStart;
}

export function levelLength(level: i32): i32 {
  return levels[level].indices.length;
}

export function levelError(level: i32): f32 {
  return levels[level].error;
}
