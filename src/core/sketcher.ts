import { _PosedSkin } from './sketch/posed_skin';
import { _Sheet } from './sketch/sheet';
import { _SketchMesh } from './sketch/sketch_mesh';
import { _Swatches } from './sketch/swatches';

/** Draws the sheets of one impostor model. It takes a rig and a mesh once, and then any number of clips in turn. */
export class _Sketcher extends RefCounted {
  _skin: _PosedSkin = new _PosedSkin();
  _swatches: _Swatches = new _Swatches(this._skin.mesh);
  _sheet: _Sheet = new _Sheet(this._skin, this._swatches);
  _has_mesh: boolean = false;

  /** The last two are empty while mirroring is off. All that the rig's calls take has passed a character's checks. */
  set_sketch_joints(
    parents: PackedInt32Array,
    offsets: PackedFloat32Array,
    rest_poses: PackedFloat32Array,
    twins: PackedInt32Array,
    mirror_records: PackedFloat32Array,
  ): void {
    this._skin.poses.skeleton.set_joints(parents, offsets, rest_poses);
    this._skin.poses.skeleton.set_mirroring(twins, mirror_records);
  }

  /** `root_joint` is the one that root motion keeps in `root_pose`, or -1. */
  set_sketch_posing(root_joint: int, root_pose: PackedFloat32Array, is_from_rest: boolean): void {
    this._skin.poses.skeleton.root_joint = root_joint;
    this._put_floats(this._skin.poses.skeleton.root_pose, root_pose);
    this._skin.poses.is_from_rest = is_from_rest;
  }

  set_sketch_binds(joints: PackedInt32Array, matrices: PackedFloat32Array, is_linear: boolean): void {
    this._put_ints(this._skin.blend.joints, joints);
    this._put_floats(this._skin.blend.matrices, matrices);
    this._skin.blend.is_linear = is_linear;
  }

  /** A shape whose joint is -1 keeps its value. */
  set_sketch_shapes(deltas: PackedByteArray, step: float, joints: PackedInt32Array, values: PackedFloat32Array): void {
    this._skin.shapes.bytes.clear();
    this._skin.shapes.bytes.append_array(deltas);
    this._skin.shapes.offset_step = step;
    this._put_ints(this._skin.shapes.joints, joints);
    this._put_floats(this._skin.shapes.amounts, values);
  }

  set_sketch_tracks(joints: PackedInt32Array, own_values: PackedFloat32Array, hidings: PackedInt32Array): void {
    this._put_ints(this._skin.track_joints, joints);
    this._put_floats(this._skin.track_values, own_values);
    this._put_ints(this._skin.hidings, hidings);
  }

  set_sketch_frames(record_words: int, offset_range: AABB): void {
    this._skin.frames.record_words = record_words;
    this._skin.frames.low.put(offset_range.position.x, offset_range.position.y, offset_range.position.z);
    this._skin.frames.size.put(offset_range.size.x, offset_range.size.y, offset_range.size.z);
  }

  /** The arrays of a mesh's surface, empty where it has none. `runs`, `numbers` and `extras` are CUSTOM1, 2 and 3. */
  add_sketch_surface(
    positions: PackedFloat32Array,
    normals: PackedFloat32Array,
    uvs: PackedFloat32Array,
    colors: PackedFloat32Array,
    weights: PackedFloat32Array,
    runs: PackedFloat32Array,
    numbers: PackedFloat32Array,
    extras: PackedFloat32Array,
    binds: PackedInt32Array,
    indices: PackedInt32Array,
    facing: int,
    attachment: int,
  ): void {
    const mesh: _SketchMesh = this._skin.mesh;
    mesh.add_vertices(positions, facing);
    mesh.add_values(mesh.normals, normals, 3, 0.0);
    mesh.add_values(mesh.uvs, uvs, 2, 0.0);
    mesh.add_values(mesh.colors, colors, 4, 1.0);
    mesh.add_values(mesh.weights, weights, 4, 0.0);
    mesh.add_values(mesh.runs, runs, 1, 0.0);
    mesh.add_values(mesh.numbers, numbers, 1, 0.0);
    mesh.add_values(mesh.extras, extras, 4, 0.0);
    mesh.add_binds(binds);
    mesh.add_triangles(indices, attachment);
  }

  /** Call once, after the last surface. `texel` is in metres. Returns the number of swatches, with the empty one. */
  cut_swatches(texel: float): int {
    this._skin.texel = texel;
    this._has_mesh = texel > 1e-9 && texel < 1e9 && this._skin.mesh.finish(texel);
    if (this._has_mesh) this._swatches.cut(texel);
    else this._swatches.add_blank();
    return this._swatches.areas.size();
  }

  read_swatch_surfaces(): PackedInt32Array {
    return this._swatches.surfaces.duplicate();
  }

  read_swatch_meshes(): PackedInt32Array {
    return this._swatches.numbers.duplicate();
  }

  read_swatch_areas(): PackedFloat32Array {
    return this._swatches.areas.duplicate();
  }

  read_swatch_uvs(): PackedByteArray {
    return this._swatches.uvs.to_byte_array();
  }

  read_swatch_colors(): PackedByteArray {
    return this._swatches.corner_colors.to_byte_array();
  }

  read_swatch_weights(): PackedByteArray {
    return this._swatches.weights.to_byte_array();
  }

  /** Call after `cut_swatches`. `cover` is by swatch and `sides` by surface. What they leave out is whole, and has a front. */
  set_sketch_style(layers: int, removable: PackedInt32Array, cover: PackedByteArray, sides: PackedInt32Array): void {
    this._sheet.rasteriser.hits.layers = clampi(layers, 1, 255);
    this._sheet.rasteriser.set_removable(removable);
    this._put_ints(this._sheet.rasteriser.sides, sides);
    this._sheet.rasteriser.sides.resize(this._skin.mesh.surface_count);
    const own: PackedByteArray = this._sheet.rasteriser.cover;
    own.resize(this._swatches.areas.size());
    own.fill(255);
    let is_cut: boolean = false;
    for (const swatch of range(1, mini(own.size(), cover.size()))) {
      own[swatch] = cover[swatch];
      is_cut = is_cut || cover[swatch] < 255;
    }
    if (!is_cut) own.clear();
  }

  /** `data` is a packed clip, and for a mirrored one its original. */
  start_sheet(data: PackedByteArray, is_mirrored: boolean, interpolation: int, seconds: float, band: int): void {
    const is_sound: boolean = this._has_mesh && !this._skin.blend.joints.is_empty() && seconds >= 0.0 && seconds < 1e9;
    if (is_sound && this._skin.poses.set_clip(data, is_mirrored, interpolation)) this._sheet.start(seconds, band);
    else this._sheet.give_up();
  }

  /** The frame of vertex animation that the next step must be given first, or -1. */
  find_lacking_frame(): int {
    if (this._sheet.is_done || this._skin.frames.record_words === 0) return -1;
    this._skin.poses.go_to(this._sheet.get_progress());
    return this._skin.frames.find_lacking(this._skin.poses);
  }

  put_lacking_frame(number: int, bytes: PackedByteArray): void {
    this._skin.frames.put(this._skin.poses, number, bytes);
  }

  /** Draws a tile, or does as much other work. Returns whether there is more to do. */
  continue_sheet(): boolean {
    if (!this._sheet.is_done) this._sheet.take_step();
    return !this._sheet.is_done;
  }

  /** Empty until it is whole, and if it cannot be made. */
  read_sheet(): PackedByteArray {
    if (!this._sheet.is_done) return PackedByteArray();
    return this._sheet.words.to_byte_array();
  }

  _put_floats(own: PackedFloat32Array, given: PackedFloat32Array): void {
    own.clear();
    own.append_array(given);
  }

  _put_ints(own: PackedInt32Array, given: PackedInt32Array): void {
    own.clear();
    own.append_array(given);
  }
}
