// Models that bake in no time, for tests of what happens to their files.

import { Document, NodeIO } from '@gltf-transform/core';
import { PNG } from 'pngjs';
import { upTo } from '../support/math.ts';

/** A .glb of a tree of joints with a triangle on each, and a clip of each name and length that bends it. */
export function buildStick(clips = { idle: 1, walk: 1 }, jointCount = 3) {
  const model = new Document();
  const buffer = model.createBuffer();
  const store = (type, array) => model.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const indices = upTo(jointCount);
  const joints = indices.map((index) => model.createNode(`J${index}`).setTranslation([0, 2 / jointCount, 0]));
  for (const index of indices.slice(1)) joints[(index - 1) >> 1].addChild(joints[index]);
  const forCorners = (list) => indices.flatMap((index) => [0, 1, 2].flatMap((corner) => list(index, corner)));
  const primitive = model
    .createPrimitive()
    .setAttribute(
      'POSITION',
      store('VEC3', new Float32Array(forCorners((at, corner) => [corner & 1, corner >> 1, at / jointCount]))),
    )
    .setAttribute('JOINTS_0', store('VEC4', new Uint16Array(forCorners((at) => [at, 0, 0, 0]))))
    .setAttribute('WEIGHTS_0', store('VEC4', new Float32Array(forCorners(() => [1, 0, 0, 0]))));
  const skin = model.createSkin();
  for (const joint of joints) skin.addJoint(joint);
  const body = model.createNode('Stick').setSkin(skin).setMesh(model.createMesh().addPrimitive(primitive));
  model.getRoot().setDefaultScene(model.createScene().addChild(joints[0]).addChild(body));
  for (const [name, length] of Object.entries(clips)) {
    const times = length > 0 ? [0, length] : [0];
    const sampler = model
      .createAnimationSampler()
      .setInput(store('SCALAR', new Float32Array(times)))
      .setOutput(store('VEC4', new Float32Array([0.6, 0, 0, 0.8, 0, 0, 0, 1].slice(0, times.length * 4))));
    const channel = model
      .createAnimationChannel()
      .setSampler(sampler)
      .setTargetNode(joints[1])
      .setTargetPath('rotation');
    model.createAnimation(name).addSampler(sampler).addChannel(channel);
  }
  return new NodeIO().writeBinary(model);
}

/** A copy of a .glb, all in a magenta texture. */
export async function buildTextured(path) {
  const model = await new NodeIO().read(path);
  const image = new PNG({ width: 64, height: 64 });
  image.data.fill(Buffer.of(255, 0, 255, 255));
  const texture = model.createTexture('paint').setMimeType('image/png').setImage(PNG.sync.write(image));
  const material = model.createMaterial('paint').setMetallicFactor(0).setBaseColorTexture(texture);
  for (const primitive of model
    .getRoot()
    .listMeshes()
    .flatMap((mesh) => mesh.listPrimitives())) {
    const uvs = new Float32Array(primitive.getAttribute('POSITION').getCount() * 2).fill(0.5);
    primitive.setMaterial(material).setAttribute('COLOR_0', null);
    primitive.setAttribute(
      'TEXCOORD_0',
      model.createAccessor('', model.getRoot().listBuffers()[0]).setType('VEC2').setArray(uvs),
    );
  }
  return new NodeIO().writeBinary(model);
}

/** The text of an Animation resource that turns these joints. */
export function buildAnimation(...joints) {
  const tracks = joints.map(
    (joint, index) => `tracks/${index}/type = "rotation_3d"
tracks/${index}/path = NodePath("Other/Skeleton3D:${joint}")
tracks/${index}/keys = PackedFloat32Array(0, 1, 0, 0, 0, 1, 1, 1, 0.6, 0, 0, 0.8)
`,
  );
  return `[gd_resource type="Animation" format=3]\n[resource]\n${tracks.join('')}`;
}
