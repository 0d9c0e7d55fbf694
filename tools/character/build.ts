import {
  type Accessor,
  Document,
  type GLTF,
  type Material,
  type Mesh,
  type Node,
  NodeIO,
  type Skin,
  type TypedArray,
} from '@gltf-transform/core';
import { mat4, quat, vec3 } from 'gl-matrix';
import { createBody } from './fan/body.ts';
import { FAN_CLIPS } from './fan/clips.ts';
import { createWardrobe } from './fan/wardrobe.ts';
import type { Loft } from './model/loft.ts';
import { createMesh, listSoldierParts, type Vertex } from './model/mesh.ts';
import { ATTACK, DEATH, WAVE } from './motion/actions.ts';
import { IDLE, RUN, WALK } from './motion/loops.ts';
import { type Clip, FPS, STAND } from './motion/pose.ts';
import { solve } from './motion/rig.ts';
import { bindOffset, JOINTS, jointIndex } from './skeleton.ts';

const CLIPS: readonly Clip[] = [IDLE, WALK, RUN, WAVE, ATTACK, DEATH];

function createAccessor(document: Document, type: GLTF.AccessorType, array: TypedArray): Accessor {
  return document.createAccessor().setType(type).setArray(array).setBuffer(document.getRoot().listBuffers()[0]);
}

function createFloats(document: Document, type: GLTF.AccessorType, elements: Iterable<number>[]): Accessor {
  return createAccessor(document, type, new Float32Array(elements.flatMap((element) => [...element])));
}

/** The nodes stand at ease rather than in the bind pose, so joints that a clip leaves alone do not show a T-pose. */
function createJointNodes(document: Document): Node[] {
  const { hips, rotations } = solve(STAND);
  const nodes = JOINTS.map((joint, i) => {
    const [x, y, z] = joint.name === 'Hips' ? hips : bindOffset(joint);
    const q = rotations[i];
    return document.createNode(joint.name).setTranslation([x, y, z]).setRotation([q[0], q[1], q[2], q[3]]);
  });
  for (const [i, { parent }] of JOINTS.entries()) nodes[parent]?.addChild(nodes[i]);
  return nodes;
}

function addMesh(document: Document, name: string, parts: Loft[], material: Material): Mesh {
  const { vertices, indices } = createMesh(parts);
  const attribute = (type: GLTF.AccessorType, field: keyof Vertex): Accessor =>
    createFloats(
      document,
      type,
      vertices.map((vertex) => vertex[field]),
    );
  const primitive = document
    .createPrimitive()
    .setMaterial(material)
    .setIndices(createAccessor(document, 'SCALAR', new Uint16Array(indices)))
    .setAttribute('POSITION', attribute('VEC3', 'position'))
    .setAttribute('NORMAL', attribute('VEC3', 'normal'))
    .setAttribute('TEXCOORD_0', attribute('VEC2', 'uv'))
    .setAttribute('COLOR_0', attribute('VEC3', 'colour'))
    .setAttribute('JOINTS_0', createAccessor(document, 'VEC4', new Uint8Array(vertices.flatMap((v) => v.joints))))
    .setAttribute('WEIGHTS_0', attribute('VEC4', 'weights'));
  return document.createMesh(name).addPrimitive(primitive);
}

function addSkin(document: Document, joints: Node[]): Skin {
  const inverseBinds = JOINTS.map(({ position }) => mat4.fromTranslation([], vec3.negate([], position)));
  const skin = document
    .createSkin()
    .setSkeleton(joints[0])
    .setInverseBindMatrices(createFloats(document, 'MAT4', inverseBinds));
  for (const joint of joints) skin.addJoint(joint);
  return skin;
}

/** q and -q are one rotation: keep each key in the hemisphere of the one before, for players that do not check. */
function unflip(keys: quat[]): quat[] {
  let previous: quat = [0, 0, 0, 1];
  return keys.map((key) => {
    previous = quat.scale([], key, quat.dot(previous, key) < 0 ? -1 : 1);
    return previous;
  });
}

function addAnimation(document: Document, joints: Node[], clip: Clip): void {
  const frames = Array.from({ length: clip.frames + 1 }, (_, i) => solve(clip.pose(i / clip.frames)));
  const times = createFloats(
    document,
    'SCALAR',
    frames.map((_, i) => [i / FPS]),
  );
  const animation = document.createAnimation(clip.name);
  const addTrack = (node: Node, path: 'translation' | 'rotation', keys: Iterable<number>[]): void => {
    if (clip.joints && !clip.joints.test(node.getName())) return;
    const output = createFloats(document, path === 'rotation' ? 'VEC4' : 'VEC3', keys);
    const sampler = document.createAnimationSampler().setInput(times).setOutput(output);
    const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  };
  addTrack(
    joints[jointIndex('Hips')],
    'translation',
    frames.map(({ hips }) => hips),
  );
  for (const [i, joint] of joints.entries())
    addTrack(joint, 'rotation', unflip(frames.map(({ rotations }) => rotations[i])));
}

/** A GLB, 1.8 m tall and facing +Z. The same bytes on every run. */
function buildModel(name: string, meshes: Record<string, Loft[]>, clips: readonly Clip[]): Promise<Uint8Array> {
  const document = new Document();
  document.createBuffer();
  const joints = createJointNodes(document);
  const material = document.createMaterial(name).setMetallicFactor(0).setRoughnessFactor(0.75);
  const added = Object.entries(meshes).map(([mesh, parts]) => addMesh(document, mesh, parts, material));
  const skin = addSkin(document, joints);
  const scene = document.createScene('Character').addChild(joints[0]);
  for (const mesh of added) scene.addChild(document.createNode(mesh.getName()).setSkin(skin).setMesh(mesh));
  document.getRoot().setDefaultScene(scene);
  for (const clip of clips) addAnimation(document, joints, clip);
  return new NodeIO().writeBinary(document);
}

/** The demos' foot soldier. */
export function buildCharacter(): Promise<Uint8Array> {
  return buildModel('Soldier', { Soldier: listSoldierParts() }, CLIPS);
}

/** The stadium's spectator, who wears every hairstyle and hat at once, as a bought model does. */
export function buildFan(): Promise<Uint8Array> {
  return buildModel('Fan', { Body: createBody(), ...createWardrobe() }, FAN_CLIPS);
}
