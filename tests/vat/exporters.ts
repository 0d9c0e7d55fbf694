// Writes files as the Blender exporters do, with none of the add-on's code.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { PNG } from 'pngjs';

const int32 = (...values) => Buffer.from(Int32Array.from(values).buffer);
const ceilPowerOfTwo = (value) => 2 ** Math.ceil(Math.log2(value));

export class Texture {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.texels = new Float32Array(width * height * 3);
  }

  set(column, row, value) {
    for (let axis = 0; axis < 3; axis++) this.texels[(row * this.width + column) * 3 + axis] = value[axis];
  }

  /** "exr", "half.exr", "png" or "16.png". */
  encode(format) {
    if (format.endsWith('exr')) return this.toExr(format === 'exr' ? Float32Array : Float16Array);
    const [Type, bitDepth] = format === 'png' ? [Uint8Array, 8] : [Uint16Array, 16];
    const data = Buffer.from(Type.from(this.texels, (value) => Math.round(value * (2 ** bitDepth - 1))).buffer);
    const settings = { bitDepth, colorType: 2, inputColorType: 2, inputHasAlpha: false };
    return PNG.sync.write({ width: this.width, height: this.height, data }, settings);
  }

  toExr(Type) {
    const { width, height } = this;
    const header = exrHeader(width, height, Type.BYTES_PER_ELEMENT / 2);
    const rows = Array.from({ length: height }, (_, row) => {
      const planes = new Type(width * 3);
      for (let at = 0; at < width * 3; at++)
        planes[(2 - (at % 3)) * width + Math.floor(at / 3)] = this.texels[row * width * 3 + at];
      return Buffer.concat([int32(row, planes.byteLength), Buffer.from(planes.buffer)]);
    });
    const addresses = rows.map(({ length }, row) => int32(header.length + height * 8 + row * length, 0));
    return Buffer.concat([header, ...addresses, ...rows]);
  }
}

export function exrHeader(width, height, sampleType, compression = 0) {
  const channels = [...'BGR'].flatMap((name) => [Buffer.from(`${name}\0`), int32(sampleType, 0, 1, 1)]);
  const attributes = [
    ['channels', 'chlist', Buffer.concat([...channels, Buffer.of(0)])],
    ['compression', 'compression', Buffer.of(compression)],
    ...['dataWindow', 'displayWindow'].map((name) => [name, 'box2i', int32(0, 0, width - 1, height - 1)]),
    ['lineOrder', 'lineOrder', Buffer.of(0)],
    ['screenWindowCenter', 'v2f', int32(0, 0)],
    ...['pixelAspectRatio', 'screenWindowWidth'].map((name) => [name, 'float', Buffer.from(Float32Array.of(1).buffer)]),
  ].flatMap(([name, type, value]) => [Buffer.from(`${name}\0${type}\0`), int32(value.length), value]);
  return Buffer.concat([int32(20000630, 2), ...attributes, Buffer.of(0)]);
}

/** Each part is a mesh of its own: `vertices` are the model's that it uses, and `indices` count in those. */
async function writeMesh(path, model, lookup) {
  const document = new Document();
  const [buffer, scene] = [document.createBuffer(), document.createScene()];
  const materials = ['first', 'second'].map((name) => document.createMaterial(name));
  const accessor = (type, array) => document.createAccessor('', buffer).setType(type).setArray(array);
  model.parts.forEach(({ vertices, indices, normals, uvSets }, part) => {
    const gather = (type, read) => accessor(type, Float32Array.from(vertices.flatMap(read)));
    const primitive = document.createPrimitive().setMaterial(materials[part % 2]);
    primitive.setIndices(accessor('SCALAR', Uint32Array.from(indices)));
    primitive.setAttribute('POSITION', gather('VEC3', model.rest));
    primitive.setAttribute(
      'NORMAL',
      gather('VEC3', (vertex, at) => normals?.[at] ?? model.normal(vertex, 0)),
    );
    lookup(uvSets.map((uvs) => (_, at) => uvs[at])).forEach((read, set) => {
      primitive.setAttribute(`TEXCOORD_${set}`, gather('VEC2', read));
    });
    scene.addChild(document.createNode(`Part${part}`).setMesh(document.createMesh().addPrimitive(primitive)));
  });
  document.getRoot().setDefaultScene(scene);
  await new NodeIO().write(path, document);
}

function forEachRecord(model, visit) {
  for (let frame = 0; frame < model.frames; frame++)
    for (let vertex = 0; vertex < model.count; vertex++) visit(vertex, frame);
}

function offsetOf(model, vertex, frame) {
  const [now, rest] = [model.position(vertex, frame), model.rest(vertex)];
  return [now[0] - rest[0], now[1] - rest[1], now[2] - rest[2]];
}

function save(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) if (content) writeFileSync(join(folder, name), content);
}

/** Returns the paths of the mesh and the positions. A `width` wraps the rows. */
export async function writeOpenVat(folder, model, settings = {}) {
  const { format = 'exr', normals = 'packed', width = model.count, remaps = true, reach = 1, sidecar = {} } = settings;
  const rows = Math.ceil(model.count / width) * model.frames * (normals === 'packed' ? 2 : 1);
  const height = settings.width ? ceilPowerOfTwo(rows) : rows;
  const positions = new Texture(width, height);
  const directions = normals === 'separate' ? new Texture(width, height) : positions;
  const [low, high] = [
    [-1, -2, -3],
    [3, 1, 2],
  ].map((bound) => bound.map((value) => value * reach));
  const toBlender = ([x, y, z]) => [x, -z, y];
  const column = (vertex) => (model.count - 1 - vertex) % width;
  const top = (vertex) => Math.floor((model.count - 1 - vertex) / width) * model.frames;
  forEachRecord(model, (vertex, frame) => {
    const offset = toBlender(offsetOf(model, vertex, frame));
    for (let axis = 0; remaps && axis < 3; axis++) offset[axis] = (offset[axis] - low[axis]) / (high[axis] - low[axis]);
    positions.set(column(vertex), top(vertex) + frame, offset);
    if (normals === 'none') return;
    let normal = toBlender(model.normal(vertex, frame)).map((part) => part * 0.5 + 0.5);
    if (!remaps && normals === 'packed')
      normal = normal.map((part, axis) => low[axis] + part * (high[axis] - low[axis]));
    directions.set(column(vertex), top(vertex) + frame + (normals === 'packed' ? height / 2 : 0), normal);
  });
  const extension = format.slice(-3);
  save(folder, {
    [`Model_vat.${extension}`]: positions.encode(format),
    [`Model_vnrm.${extension}`]: normals === 'separate' && directions.encode(format),
    'Model-remap_info.json': JSON.stringify({ 'os-remap': { Min: low, Max: high, Frames: model.frames }, ...sidecar }),
  });
  const lookup = (vertex) => [(column(vertex) + 0.5) / width, (top(vertex) + 0.5) / height];
  await writeMesh(join(folder, 'Model.glb'), model, (sets) => [...sets, lookup]);
  return [join(folder, 'Model.glb'), join(folder, `Model_vat.${extension}`)];
}

/** flement's layouts, of which the default is that of Not Unreal Tools. A PNG holds -`reach` to `reach`. */
export async function writeBlocks(folder, model, settings = {}) {
  const { format = 'exr', flips = true, width = model.count, pads = false, isAbsolute = false, reach = 4 } = settings;
  const { isQuick = false, encodeNormal = (part) => part * 0.5 + 0.5, hasNormals = true } = settings;
  const blocks = Math.ceil(model.count / width);
  const height = pads ? ceilPowerOfTwo(blocks * model.frames) : blocks * model.frames;
  const [positions, directions] = [0, 1].map(() => new Texture(width, height));
  const top = (vertex) => Math.floor(vertex / width) * model.frames;
  const toTexel = ([x, y, z]) => [x, z, y];
  forEachRecord(model, (vertex, frame) => {
    const upright = top(vertex) + model.frames - 1 - frame;
    const row = flips ? upright : height - 1 - upright;
    let value = toTexel(isAbsolute ? model.position(vertex, frame) : offsetOf(model, vertex, frame));
    if (format.endsWith('png')) value = value.map((part) => (part + reach) / (2 * reach));
    positions.set(vertex % width, isQuick ? height - 1 - row : row, value);
    directions.set(vertex % width, row, toTexel(model.normal(vertex, frame)).map(encodeNormal));
  });
  const [prefix, word] = isQuick ? ['Model_', 'positions'] : ['', settings.word ?? 'offsets'];
  const name = `${prefix}${word}.${format.slice(-3)}`;
  save(folder, { [name]: positions.encode(format), [`${prefix}normals.png`]: hasNormals && directions.encode('png') });
  const mark = (vertex) => (flips ? top(vertex) / height + 1 / blocks : 1 - top(vertex) / height);
  const lookup = (vertex) => [((vertex % width) + 0.5) / width, mark(vertex)];
  await writeMesh(join(folder, 'Model.glb'), model, (sets) => sets.toSpliced(1, 0, lookup));
  return [join(folder, 'Model.glb'), join(folder, name)];
}
