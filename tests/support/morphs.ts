// Generated scenes with blend shapes.
import { vec3 } from 'gl-matrix';
import { alongChain, INTERPOLATION, SceneBuilder, tube } from './builder.ts';
import { place, turn } from './math.ts';
import { bend, X, Y, Z } from './rigs.ts';

const ORIGIN = [0, 0, 0];
const bump = (y, middle, width) =>
  (Math.abs(y - middle) < width ? 1 + Math.cos((Math.PI * (y - middle)) / width) : 0) / 2;

/** Each takes a point of a tube 2 high. */
export const WARPS = {
  Belly: ([x, y, z]) => [x * (1 + 2 * bump(y, 0.5, 0.5)), y, z * (1 + 2 * bump(y, 0.5, 0.5))],
  Lean_L: ([x, y, z]) => vec3.rotateY([], [x + 0.5 * bump(y, 1.75, 0.75), y, z], ORIGIN, 0.5 * bump(y, 1.75, 0.75)),
  Lean_R: ([x, y, z]) => vec3.rotateY([], [x - 0.5 * bump(y, 1.75, 0.75), y, z], ORIGIN, -0.5 * bump(y, 1.75, 0.75)),
  Nose: ([x, y, z]) => [x, y, z + 0.4 * bump(y, 1.25, 0.25)],
};

/** The arrays of a blend shape that takes each point of a tube where `warp` does. */
function warped(shape, warp, isRelative) {
  const morph = { positions: [], normals: [], tangents: [] };
  for (let vertex = 0; vertex < shape.positions.length / 3; vertex++) {
    const point = shape.positions.slice(vertex * 3, vertex * 3 + 3);
    const slope = (way) =>
      vec3.normalize([], vec3.sub([], ...[1e-4, -1e-4].map((step) => warp(vec3.scaleAndAdd([], point, way, step)))));
    const tangent = slope(shape.tangents.slice(vertex * 4, vertex * 4 + 3));
    morph.positions.push(...vec3.sub([], warp(point), isRelative ? point : ORIGIN));
    morph.normals.push(...vec3.normalize([], vec3.cross([], slope(Y), tangent)));
    morph.tangents.push(...tangent, 1);
  }
  return morph;
}

export function morphingTube({ isRelative = false, warps = WARPS, ...settings } = {}) {
  const shape = tube({ rings: 24, sides: 16, ...settings });
  const morphs = Object.entries(warps).map(([name, warp]) => [name, warped(shape, warp, isRelative)]);
  return { ...shape, isRelative, morphs: Object.fromEntries(morphs) };
}

/** A blend shape track through the given values, evenly spread over a second. */
export function morph(path, values, interpolation = INTERPOLATION.linear) {
  return ['blendShape', path, values.map((value, key) => [key / Math.max(1, values.length - 1), value]), interpolation];
}

export const ARM = 'Skeleton/Arm';

/** No clip moves its "Nose", which the scene has at a quarter. "gulp" has no track for "Lean_R". */
export function startMorphingArm(godot, shape = {}, rootProperties = {}) {
  const builder = new SceneBuilder(godot, rootProperties);
  builder.bones = builder.chain(3);
  const arm = builder.mesh('Arm', builder.bones, [morphingTube({ weigh: alongChain(3), ...shape })]);
  arm.set_blend_shape_value(3, 0.25);
  builder.clip('gulp', 1, [...bend(), morph(`${ARM}:Belly`, [0, 1, 0.2]), morph(`${ARM}:Lean_L`, [0.1, 0.9])]);
  builder.clip('sway', 1, [
    ...bend().slice(0, 1),
    morph(`${ARM}:Belly`, [0.6, 0]),
    morph(`${ARM}:Lean_L`, [0]),
    morph(`${ARM}:Lean_R`, [0, 1, 0.3, 0.8], INTERPOLATION.cubic),
  ]);
  builder.clip('puff', 1, [morph(`${ARM}:Belly`, [0.9])]);
  return builder;
}

export const morphingArm = (...args) => startMorphingArm(...args).pack();

/** Two meshes with the same shapes and no skeleton, one of them turned, mirrored and scaled. */
export function morphingPosts(godot) {
  const builder = new SceneBuilder(godot);
  builder.mesh('Post', builder.root, [morphingTube()], { transform: place([-0.8, 0, 0]) });
  builder.mesh('Stump', builder.root, [morphingTube()], {
    transform: place([0.8, 0, 0], turn(vec3.add([], X, Z), 20), [-0.7, 0.7, 0.7]),
  });
  builder.clip('gulp', 1, [morph('Post:Belly', [0, 1]), morph('Stump:Belly', [1, 0]), morph('Stump:Lean_L', [0, 1])]);
  return builder.pack();
}
