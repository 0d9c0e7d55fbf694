import { Boxes } from '../boxes';
import {
  BUILT_ERRORS,
  BUILT_INFLUENCES,
  BUILT_SIZE,
  BUILT_SKIN_BOXES,
  MATRIX_WORDS,
  MESH_BIND_JOINTS,
  MESH_BIND_MATRICES,
  MESH_JOINT_COUNT,
  MESH_LEVELS,
  MESH_PARTS,
  PART_CUSTOMS,
  PART_LEVEL,
  PART_MESH_NUMBER,
  PART_SECTIONS,
} from '../layout.generated';
import { mapPoint } from '../matrix';
import { Message } from '../message';
import { Albedos } from './albedo';
import { completeLevels } from './complete';
import { Level } from './level';
import { INFLUENCES, MergedMesh } from './merged';
import { Part } from './part';
import { Poses } from './poses';
import { Shapes } from './shapes';
import { SurfaceWriter } from './surface';

/** Merges the source surfaces by level and material, measures the skin on each joint, and adds coarser levels. */
export function buildMesh(request: Message): Message {
  const shapes = new Shapes(request);
  const levels: Level[] = [];
  let mesh = mergeParts(request, shapes, 0);
  do {
    levels.push(new Level(mesh));
    mesh = mergeParts(request, shapes, levels.length);
  } while (mesh.triangleCount > 0);
  const answer = new Message();
  answer.setFloats(BUILT_SKIN_BOXES, measureSkinBoxes(levels, shapes, request));
  shapes.write(answer);
  answer.setFloat(BUILT_SIZE, levels[0].mesh.measureSize());
  const maxLevels = request.int(MESH_LEVELS);
  const hasMeshNumbers = hasSeveralMeshes(request);
  if (maxLevels > 1) completeLevels(levels, maxLevels, new Poses(request), new Albedos(request), hasMeshNumbers);
  writeLevels(answer, levels.slice(0, maxLevels), hasMeshNumbers);
  return answer;
}

function writeLevels(answer: Message, levels: Level[], hasMeshNumbers: bool): void {
  const errors = new Float32Array(levels.length);
  const influences = new Int32Array(levels.length);
  answer.setFloats(BUILT_ERRORS, errors);
  answer.setInts(BUILT_INFLUENCES, influences);
  for (let index = 0; index < levels.length; index++) {
    const mesh = levels[index].mesh;
    errors[index] = f32(levels[index].error);
    influences[index] = mesh.countInfluences();
    const writer = new SurfaceWriter(mesh, answer, hasMeshNumbers);
    for (let surface = 0; surface < mesh.formats.length; surface++) {
      const at = answer.length;
      writer.append(index, surface);
      if (answer.length > at) writer.appendCustoms(at, surface);
    }
  }
}

function hasSeveralMeshes(request: Message): bool {
  for (let section = MESH_PARTS; section < request.length; section += PART_SECTIONS) {
    if (request.int(section + PART_MESH_NUMBER) !== 1) return true;
  }
  return false;
}

function mergeParts(request: Message, shapes: Shapes, level: i32): MergedMesh {
  const parts: Part[] = [];
  let vertexCount = 0;
  let indexCount = 0;
  for (let section = MESH_PARTS; section < request.length; section += PART_SECTIONS) {
    if (request.int(section + PART_LEVEL) !== level) continue;
    const part = new Part(request, section, vertexCount, indexCount);
    parts.push(part);
    vertexCount += part.vertexCount;
    indexCount += part.indexCount;
  }
  const mesh = new MergedMesh(vertexCount, indexCount);
  for (let index = 0; index < parts.length; index++) {
    parts[index].copyInto(mesh);
    mesh.setCustoms(request.floats(parts[index].section + PART_CUSTOMS), parts[index].firstVertex);
    shapes.add(parts[index], mesh);
  }
  return mesh;
}

/** They hold every blend shape, from 0 to 1. */
function measureSkinBoxes(levels: Level[], shapes: Shapes, request: Message): Float32Array {
  const joints = request.ints(MESH_BIND_JOINTS);
  const matrices = request.floats(MESH_BIND_MATRICES);
  const boxes = new Boxes(request.int(MESH_JOINT_COUNT));
  for (let index = 0; index < levels.length; index++) {
    const mesh = levels[index].mesh;
    for (let influence = 0; influence < mesh.weights.length; influence++) {
      if (mesh.weights[influence] === 0) continue;
      const bind = mesh.binds[influence];
      const position = (influence / INFLUENCES) * 3;
      const list = mesh.shapeLists[influence / INFLUENCES];
      const at = bind * MATRIX_WORDS;
      for (let axis = 0; axis < 3; axis++) {
        const place = mapPoint(matrices, at, axis, mesh.positions, position);
        boxes.include(joints[bind], axis, place + shapes.measureSide(list, matrices, at, axis, -1));
        boxes.include(joints[bind], axis, place + shapes.measureSide(list, matrices, at, axis, 1));
      }
    }
  }
  return boxes.encode();
}
