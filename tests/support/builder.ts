// Builds source scenes in the engine, from plain descriptions.
import { vec3 } from 'gl-matrix';
import { place } from './math.ts';
import { color, colors, float, nodePath, quaternion, vector2s, vector3, vector3s } from './variant.ts';

const TRACK_TYPES = {
  value: 0,
  position: 1,
  rotation: 2,
  scale: 3,
  blendShape: 4,
  method: 5,
  bezier: 6,
  audio: 7,
  animation: 8,
};
export const INTERPOLATION = { step: 0, linear: 1, cubic: 2 };
const TRIANGLES = 3;
const EIGHT_WEIGHTS = 1 << 27;

/** A tube along Y. `weigh` gives the [bone, weight] pairs of a vertex from its share of the height. */
export function tube({ height = 2, radius = 0.2, rings = 8, sides = 12, weigh = null, centre = [0, 0, 0] } = {}) {
  const shape = { positions: [], normals: [], uvs: [], tangents: [], indices: [], influences: weigh ? [] : null };
  for (let ring = 0; ring <= rings; ring++) {
    for (let side = 0; side <= sides; side++) {
      const [x, z] = [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * side) / sides));
      shape.positions.push(...vec3.add([], centre, [x * radius, (height * ring) / rings, z * radius]));
      shape.normals.push(x, 0, z);
      shape.tangents.push(-z, 0, x, 1);
      shape.uvs.push(side / sides, ring / rings);
      shape.influences?.push(weigh(ring / rings));
      const [at, above] = [ring, ring + 1].map((row) => row * (sides + 1) + side);
      if (ring < rings && side < sides) shape.indices.push(at, at + 1, above, at + 1, above + 1, above);
    }
  }
  return shape;
}

/** Weights that pass smoothly along a chain of bones. */
export function alongChain(boneCount) {
  return (share) => {
    const bone = Math.min(Math.floor(share * (boneCount - 1)), boneCount - 2);
    const blend = share * (boneCount - 1) - bone;
    return [
      [bone, 1 - blend],
      [bone + 1, blend],
    ];
  };
}

export class SceneBuilder {
  constructor(godot, rootProperties = {}) {
    this.godot = godot;
    this.root = godot.create('Node3D', { name: 'Model', ...rootProperties });
    this.library = godot.create('AnimationLibrary');
  }

  node(type, name, parent = this.root, properties = {}) {
    const node = this.godot.create(type, { name, ...properties });
    parent.add_child(node);
    node.owner = this.root;
    return node;
  }

  /** Bones are [name, parent index, rest transform]. */
  skeleton(bones, name = 'Skeleton', parent = this.root, properties = {}) {
    const skeleton = this.node('Skeleton3D', name, parent, properties);
    for (const [bone] of bones) skeleton.add_bone(bone);
    bones.forEach(([, above, rest], index) => {
      skeleton.set_bone_parent(index, above);
      skeleton.set_bone_rest(index, rest);
    });
    skeleton.reset_bone_poses();
    return skeleton;
  }

  /** Bones named B0, B1 and so on, from the origin up to `height`. */
  chain(count, height = 2, ...rest) {
    const link = (_, index) => [`B${index}`, index - 1, place([0, index > 0 ? height / (count - 1) : 0, 0])];
    return this.skeleton(Array.from({ length: count }, link), ...rest);
  }

  /**
   * A shape may carry a `material`, and `morphs`: the arrays of each blend shape by name. A mesh directly under a
   * skeleton is skinned to it.
   */
  mesh(name, parent, shapes, properties = {}) {
    const mesh = this.godot.create('ArrayMesh', { blend_shape_mode: shapes[0]?.isRelative ? 1 : 0 });
    for (const morph of Object.keys(shapes[0]?.morphs ?? {})) mesh.add_blend_shape(morph);
    shapes.forEach((shape, surface) => {
      const width = shape.influences?.some((pairs) => pairs.length > 4) ? 8 : 4;
      mesh.add_surface_from_arrays(
        shape.primitive ?? TRIANGLES,
        toArrays(shape, width),
        Object.values(shape.morphs ?? {}).map((morph) => toArrays(morph, width)),
        {},
        width === 8 ? EIGHT_WEIGHTS : 0,
      );
      mesh.surface_set_material(surface, shape.material ?? null);
    });
    const skinned = parent.is_class('Skeleton3D') ? { skeleton: nodePath('..') } : {};
    return this.node('MeshInstance3D', name, parent, { mesh, ...skinned, ...properties });
  }

  /** Tracks are [type, path, keys, interpolation, update mode], and keys are [time, value, transition]. */
  clip(name, length, tracks, properties = {}) {
    const animation = this.godot.create('Animation', { length, ...properties });
    for (const [type, path, keys, interpolation = INTERPOLATION.linear, updateMode] of tracks) {
      const track = animation.add_track(TRACK_TYPES[type]);
      animation.track_set_path(track, nodePath(path));
      animation.track_set_interpolation_type(track, interpolation);
      if (updateMode) animation.value_track_set_update_mode(track, updateMode);
      for (const [time, value, transition = 1] of keys) {
        if (type === 'bezier') animation.bezier_track_insert_key(track, time, value);
        else animation.track_insert_key(track, time, toValue(value), transition);
      }
    }
    this.library.add_animation(name, animation);
    return animation;
  }

  pack() {
    this.node('AnimationPlayer', 'AnimationPlayer').add_animation_library('', this.library);
    const scene = this.godot.create('PackedScene');
    scene.pack(this.root);
    this.godot.free(this.root);
    return scene;
  }
}

function toValue(value) {
  if (typeof value === 'number') return float(value);
  if (!Array.isArray(value) || value.variantType === color(0, 0, 0).variantType) return value;
  return value.length === 3 ? vector3(...value) : quaternion(...value);
}

function toArrays(shape, width) {
  const padded = (part) =>
    shape.influences.flatMap((pairs) => Array.from({ length: width }, (_, at) => pairs[at]?.[part] ?? 0));
  const optional = (values, convert) => (values ? convert(values) : null);
  return [
    vector3s(shape.positions),
    optional(shape.normals, vector3s),
    optional(shape.tangents, (values) => new Float32Array(values)),
    optional(shape.colors, colors),
    optional(shape.uvs, vector2s),
    optional(shape.uv2s, vector2s),
    ...Array(4).fill(null),
    optional(shape.influences, () => new Int32Array(padded(0))),
    optional(shape.influences, () => new Float32Array(padded(1))),
    optional(shape.indices, (values) => new Int32Array(values)),
  ];
}
