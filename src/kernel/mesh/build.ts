import { Boxes } from '../boxes';
import {
  BUILT_ERRORS,
  BUILT_SIZE,
  BUILT_SKIN_BOXES,
  MATRIX_WORDS,
  MESH_BIND_JOINTS,
  MESH_BIND_MATRICES,
  MESH_JOINT_COUNT,
  MESH_MAX_LEVELS,
  MESH_PARTS,
  PART_SECTIONS,
} from '../layout.generated';
import { buildLodChain, LodSource } from '../lod/chain';
import { mapPoint } from '../matrix';
import { Message } from '../message';
import { INFLUENCES, MergedMesh } from './merged';
import { Part } from './part';
import { raiseErrorsForPoses } from './posed';
import { SurfaceWriter } from './surface';

/** Merges the source surfaces by material, measures the skin on each joint, and builds the LOD chain. */
export function buildMesh(request: Message): Message {
  const mesh = mergeParts(request);
  const coarser = buildLodChain(
    new LodSource(
      mesh.positions,
      mesh.normals,
      mesh.uvs,
      mesh.colors,
      mesh.binds,
      mesh.weights,
      mesh.parts,
      mesh.indices,
    ),
    request.int(MESH_MAX_LEVELS) - 1,
  );
  const errors = new Float32Array(coarser.length + 1);
  for (let level = 1; level < errors.length; level++) errors[level] = coarser[level - 1].error;
  raiseErrorsForPoses(errors, coarser, mesh, request);

  const answer = new Message();
  answer.setFloats(BUILT_SKIN_BOXES, measureSkinBoxes(mesh, request));
  answer.setFloat(BUILT_SIZE, measureSize(mesh));
  answer.setFloats(BUILT_ERRORS, errors);
  const writer = new SurfaceWriter(mesh, answer);
  for (let level = 0; level < errors.length; level++) {
    const indices = level === 0 ? mesh.indices : coarser[level - 1].indices;
    const growth: f32 = level === 0 ? 0 : coarser[level - 1].growth;
    for (let surface = 0; surface < mesh.formats.length; surface++) writer.append(level, surface, indices, growth);
  }
  return answer;
}

function mergeParts(request: Message): MergedMesh {
  const parts: Part[] = [];
  let vertexCount = 0;
  let indexCount = 0;
  for (let section = MESH_PARTS; section < request.length; section += PART_SECTIONS) {
    const part = new Part(request, section, vertexCount, indexCount);
    parts.push(part);
    vertexCount += part.vertexCount;
    indexCount += part.indexCount;
  }
  const mesh = new MergedMesh(vertexCount, indexCount);
  for (let index = 0; index < parts.length; index++) parts[index].copyInto(mesh);
  return mesh;
}

function measureSkinBoxes(mesh: MergedMesh, request: Message): Float32Array {
  const joints = request.ints(MESH_BIND_JOINTS);
  const matrices = request.floats(MESH_BIND_MATRICES);
  const boxes = new Boxes(request.int(MESH_JOINT_COUNT));
  for (let influence = 0; influence < mesh.weights.length; influence++) {
    if (mesh.weights[influence] === 0) continue;
    const bind = mesh.binds[influence];
    const position = (influence / INFLUENCES) * 3;
    for (let axis = 0; axis < 3; axis++) {
      boxes.include(joints[bind], axis, mapPoint(matrices, bind * MATRIX_WORDS, axis, mesh.positions, position));
    }
  }
  return boxes.encode();
}

function measureSize(mesh: MergedMesh): f32 {
  const bounds = new Boxes(1);
  for (let at = 0; at < mesh.positions.length; at++) bounds.include(0, at % 3, mesh.positions[at]);
  return bounds.longestSide(0);
}
