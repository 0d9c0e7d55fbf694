import { _Sketcher } from '../../core/sketcher';
import { _AppearanceValues } from '../../data/appearance/appearance_values';
import { _BlendShapes } from '../../data/blend_shapes';
import { _FrameLayout } from '../../data/frame_layout';
import { GatCharacter } from '../../data/gat_character';
import { _PartedLevels } from '../../data/parted_levels';
import { _Triangles } from '../../data/triangles';
import { _VertexFrames } from '../../data/vertex_frames';
import { _CrowdState } from '../../playback/crowd_state';
import { _SketchClips } from '../../playback/sketch_clips';
import { _Body } from '../body';
import { _Outfit } from '../outfit';
import { _ModelSurface } from './model_surface';
import { _ShownShapes } from './shown_shapes';

/** All that an outfit's impostors are drawn from, and its swatches. It never changes once built, so threads can share it. */
export class _ImpostorModel extends RefCounted {
  /** In metres. */
  texel: float;
  /** Markers are left out. */
  surfaces: _ModelSurface[] = [];
  clips: _SketchClips;
  /** Null for a character with a skeleton. */
  frames: _VertexFrames | null;
  /** 0 until it is built. The first swatch stands for nothing. */
  swatch_count: int = 0;
  /** By swatch: its index in `surfaces`, its mesh as in CUSTOM2.x, and its area in square texels. */
  swatch_surfaces: PackedInt32Array = PackedInt32Array();
  swatch_meshes: PackedInt32Array = PackedInt32Array();
  swatch_areas: PackedFloat32Array = PackedFloat32Array();
  /** Three for each swatch: its own corners. */
  swatch_uvs: PackedVector2Array = PackedVector2Array();
  /** Three for each swatch: the vertex colours of its whole triangle. Its weights say where its middle is in that. */
  swatch_corner_colors: PackedColorArray = PackedColorArray();
  swatch_weights: PackedVector3Array = PackedVector3Array();
  // The arguments of the sketcher's calls that describe the skin, by the call's name.
  _calls: Dictionary<string, unknown[]> = {};
  // Null once it is built.
  _sketcher: _Sketcher | null;

  /** Main thread. The state must have a playback. */
  constructor(outfit: _Outfit, state: _CrowdState, texel_size: float, is_linear: boolean = false) {
    super();
    this.texel = texel_size;
    this.clips = new _SketchClips(state);
    this.frames = outfit.frames;
    this._sketcher = this.clips.create_sketcher();
    for (const index of range(outfit.bodies.size())) {
      const body: _Body = outfit.bodies[index];
      if (!body.is_primary || body.is_marker) continue;
      const level: int = this._choose_level(body, state.character as GatCharacter);
      for (const surface of body.surfaces[level])
        this.surfaces.append(new _ModelSurface(outfit.bodies, index, level, surface));
    }
    this._calls.set('set_sketch_binds', [outfit.bind_joints, outfit.bind_matrices, is_linear]);
    if (this.frames !== null)
      this._calls.set('set_sketch_frames', [this.frames.record_words, this.frames.offset_range]);
    const shapes: _BlendShapes | null = outfit.shapes;
    const shown: _ShownShapes = new _ShownShapes(outfit, state);
    if (shapes !== null)
      this._calls.set('set_sketch_shapes', [shapes.bytes, shapes.offset_step, shown.joints, shown.amounts]);
    const tracks: _AppearanceValues | null = (state.character as GatCharacter)._appearance;
    if (tracks === null) return;
    const joints: PackedInt32Array = tracks.list_joints(outfit.rig._joint_names);
    this._calls.set('set_sketch_tracks', [joints, tracks.own_values, tracks.hidings]);
  }

  /** Equal for crowds that can share sheets. Main thread. */
  static describe(outfit: _Outfit, state: _CrowdState, is_linear: boolean = false): unknown[] {
    const terms: unknown[] = _SketchClips.describe(state);
    terms.append_array([outfit.bodies[0].meshes[0], outfit.bind_joints, is_linear]);
    if (outfit.shapes !== null) terms.append(state.shape_ranges.ends);
    for (const body of outfit.bodies)
      if (body.attachment >= 0) terms.append([body.attachment, body.shown_when, body.geometry_hash]);
    return terms;
  }

  /** About how many metres an impostor may be wrong by, since it shows no instance's own blend shape values. Main thread. */
  static find_error(outfit: _Outfit, state: _CrowdState): float {
    if (outfit.shapes === null) return 0.0;
    const has_own_values: boolean = state.core.count_binding_words(_FrameLayout.BINDING_SHAPES) > 0;
    return !has_own_values && state.shape_ranges.ends.is_empty() ? 0.0 : new _ShownShapes(outfit, state).find_error();
  }

  /** Any thread. */
  build(): void {
    const sketcher: _Sketcher | null = this._sketcher;
    if (sketcher === null) return;
    this._sketcher = null;
    const count: int = this._send_mesh(sketcher);
    this.swatch_surfaces = sketcher.read_swatch_surfaces();
    this.swatch_meshes = sketcher.read_swatch_meshes();
    this.swatch_areas = sketcher.read_swatch_areas();
    this.swatch_uvs = sketcher.read_swatch_uvs().to_vector2_array();
    this.swatch_corner_colors = sketcher.read_swatch_colors().to_color_array();
    this.swatch_weights = sketcher.read_swatch_weights().to_vector3_array();
    this.swatch_count = count;
  }

  /** Gives a new sketcher all but a clip. It cuts the same swatches. Any thread. */
  send(sketcher: _Sketcher): void {
    this.clips.send_joints(sketcher);
    for (const name of this._calls.keys()) sketcher.callv(name, this._calls.get(name));
    this._send_mesh(sketcher);
  }

  _send_mesh(sketcher: _Sketcher): int {
    for (const surface of this.surfaces) surface.send(sketcher);
    return sketcher.cut_swatches(this.texel);
  }

  /** The finest that has few enough triangles, since a coarser one has other normals and so another brightness. */
  _choose_level(body: _Body, character: GatCharacter): int {
    const most: int = body.attachment < 0 ? _ImpostorModel.MOST_TRIANGLES : _ImpostorModel.MOST_ATTACHED_TRIANGLES;
    let level: int = 0;
    while (level + 1 < body.meshes.size() && _Triangles.count(body.meshes[level]) > most) {
      if (body.errors[level + 1] > _ImpostorModel.MOST_ERROR * this.texel) break;
      level += 1;
    }
    const has_pieces: boolean = level > 0 && body.attachment < 0 && character._mesh_names.size() > 1;
    if (!has_pieces || _Triangles.count(body.meshes[level]) > _PartedLevels.SOUND_TRIANGLES) return level;
    return mini(level, character._count_parted_levels() - 1);
  }
}

export namespace _ImpostorModel {
  /** A mesh with more triangles gives way to its next level, if that is within so many texels of the full mesh. */
  export const MOST_TRIANGLES: int = 12000;
  export const MOST_ATTACHED_TRIANGLES: int = 1000;
  export const MOST_ERROR: float = 0.25;
}
