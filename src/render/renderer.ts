import { _Core } from '../core/core';
import { _Looks } from '../core/space/looks';
import { _FrameLayout } from '../data/frame_layout';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdMeshes } from './crowd_meshes';
import { _DebugBounds } from './debug_bounds';
import { _DetailSettings } from './detail_settings';
import { _DrawLists } from './draw_lists';
import { _DrawOptions } from './draw_options';
import { _DressPlan } from './dress_plan';
import { _FrameBuffer } from './frame_buffer';
import { _FramePlaying } from './frame_playing';
import { _Impostors } from './impostor/impostors';
import { _Outfit } from './outfit';
import { _Outlook } from './outlook';
import { _PoseProgram } from './pose_program';
import { _RenderInfo } from './render_info';
import { _RigBuffer } from './rig_buffer';
import { _ShaderInjector } from './shader_injector';
import { _ShaderReceiver } from './shader_receiver';
import { _ShapeMargin } from './shape_margin';
import { _ShapePlaying } from './shape_playing';
import { _SkinTraits } from './skin_traits';
import { _StateUploads } from './state_uploads';
import { _Surroundings } from './surroundings';
import { _Views } from './views';
import { _Watch } from './watch';

/**
 * Draws one outfit, in one kind of skinning, for a crowd node. A back end extends it. Main thread.
 * Call `start` first, and `release` when done.
 */
export class _Renderer extends RefCounted {
  static _shared_surroundings: WeakRef = new WeakRef();

  info: _RenderInfo = new _RenderInfo();
  watch!: _Watch;
  impostors!: _Impostors;
  _node!: GeometryInstance3D;
  _outfit!: _Outfit;
  _state!: _CrowdState;
  _core!: _Core;
  _program!: _PoseProgram;
  _traits!: _SkinTraits;
  _texels: int = 0;
  _has_chains: boolean = false;
  _injector!: _ShaderInjector;
  _meshes!: _CrowdMeshes;
  _uploads!: _StateUploads;
  _dress!: _DressPlan;
  _settings!: _DetailSettings;
  _size: float = 0.0;
  _sizes: Vector3 = Vector3.ZERO;
  _surroundings!: _Surroundings;
  _lists: _DrawLists = new _DrawLists();
  _receiver: _ShaderReceiver = new _ShaderReceiver();
  // Both null for an outfit with no blend shapes.
  _shapes: _ShapePlaying | null = null;
  _shape_margin: _ShapeMargin | null = null;
  _debug_bounds: _DebugBounds | null = null;
  // What the kept poses and the transforms on the GPU were made for.
  _pose_terms: unknown[] = [];
  _sent_members: Vector2i = Vector2i.ZERO;
  _frames_since_transforms: int = 0;
  _rig_problem: string = '';
  _is_refused: boolean = false;
  // While nothing can see the crowd it rests: nothing is uploaded, culled or posed.
  _is_resting: boolean = false;
  // The first frame that it did not run in, or -1.
  _rests_since: int = -1;

  /** The node must be in the tree, and the state must have a playback. */
  start(
    node: GeometryInstance3D,
    outfit: _Outfit,
    state: _CrowdState,
    settings: _DetailSettings,
    is_linear: boolean,
  ): void {
    this._node = node;
    this._outfit = outfit;
    this._state = state;
    this._core = state.core;
    this._has_chains = !outfit.chains.is_empty();
    this._program = new _PoseProgram(outfit);
    this._traits = new _SkinTraits(outfit, this._program);
    if (state.holds_scale) this._traits.is_rigid = false;
    this._texels = this._traits.choose_texels(is_linear || outfit.frames !== null);
    this._uploads = new _StateUploads(state);
    this._plan_dress(this._core.get_features());
    this._settings = settings;
    this._size = outfit.rig._find_bounds().get_longest_axis_size();
    this._surroundings = this._share_surroundings();
    this.watch = new _Watch(node, state.core, this._surroundings, outfit.rig, outfit.shapes !== null);
    settings.changed.connect(this.watch.give_up_charge);
    state.variation_changed.connect(this.watch.give_up_charge);
    this._sizes = state.sizes;
    this.info.level_count = outfit.bodies[0].meshes.size();
    this.info.first_far_list = outfit.first_far_list;
    this.info.rig = this._surroundings.rigs.acquire(state.playback.table, this._create_rig);
    const way_out: string = 'Bake it with fewer clips, or a larger tolerance.';
    this._rig_problem = this._surroundings.limits.check_buffer("its rig's clips", this.info.rig.size, way_out);
    this._surroundings.monitors.add(this.info);
    this._injector = new _ShaderInjector(this._texels, this._traits.has_extra_influences);
    this._injector.tracks = outfit.tracks;
    this._injector.plays_frames = outfit.frames !== null;
    const uniforms: Dictionary = this._open();
    if (outfit.frames !== null) uniforms.merge(_FramePlaying.list_uniforms(outfit.frames));
    if (outfit.shapes !== null) {
      this._injector.has_shapes = true;
      this._injector.has_shape_ranges = !state.shape_ranges.ends.is_empty();
      this._shapes = new _ShapePlaying(outfit, state.core, state.shapes.names, state.shape_ranges);
      this._shape_margin = new _ShapeMargin(outfit);
      uniforms.merge(this._shapes.list_uniforms());
    }
    this._meshes = new _CrowdMeshes(outfit.bodies, this._injector, uniforms, state);
    this.impostors = new _Impostors(outfit, state, settings, this._meshes, this._surroundings.atlases);
    this.impostors.batch = this._count_batch();
    this.impostors.texels_per_bind = this._texels;
    this.impostors.textures = uniforms;
    node.add_child(this._receiver, false, Node.INTERNAL_MODE_BACK);
    this._follow_views(this._surroundings.create_outlook(node, 0.0, 1.0, true).views);
    this._meshes.update(node, this._receiver, this._core.get_features(), this._name_back_end());
  }

  release(): void {
    this._surroundings.monitors.remove(this.info);
    this._lists.release();
    this.impostors.release();
    this._close();
    this._surroundings.rigs.release(this.info.rig);
    if (is_instance_valid(this._receiver)) this._receiver.queue_free();
    this._drop_debug_bounds();
  }

  /** Takes the draw options' DEBUG_ flags. */
  set_debug(flags: int): void {
    this.watch.give_up_charge();
    this.impostors.shows_levels = (flags & _DrawOptions.DEBUG_LOD) !== 0;
    this._meshes.tint_levels(this.impostors.shows_levels ? this._outfit.list_levels() : PackedInt32Array());
    this._drop_debug_bounds();
    if ((flags & _DrawOptions.DEBUG_BOUNDS) === 0) return;
    this._debug_bounds = new _DebugBounds();
    this._node.add_child(this._debug_bounds, false, Node.INTERNAL_MODE_BACK);
  }

  /** Call when the state has a new playback on the same rig. */
  follow_playback(): void {
    this._upload_all();
    this._pose_terms = [];
  }

  hide(): void {
    this.watch.give_up_charge();
    this.info.is_drawn = false;
    this._lists.place(RID(), Transform3D.IDENTITY);
    if (is_instance_valid(this._debug_bounds)) (this._debug_bounds as _DebugBounds).hide();
  }

  /** Call just before each frame is drawn, when cameras and lights are where they will be. `has_turn` is the draw hook's. */
  draw(has_turn: boolean): void {
    if (this._shape_margin !== null) this._widen(this._shape_margin.take_growth(this._state));
    if (this._sizes !== this._state.sizes) this._follow_reach();
    this._sizes = this._state.sizes;
    if (this._state.held_reach > this._traits.reach) this._reach_out(this._state.held_reach);
    this.watch.follow(this._settings, this._traits.reach, this._debug_bounds !== null);
    const is_needed: boolean = this.watch.is_needed();
    if (this._is_resting && !is_needed) {
      this._rest(has_turn);
      return;
    }
    if (this._is_resting) this._wake();
    // The first frame runs even if unseen, so that its stalls come at loading, and so does one more after the last
    // in view, so that nothing stays listed.
    const is_shown: boolean = this._core.get_count() > 0 && this._node.is_visible_in_tree();
    this._draw_frame(is_shown ? this._find_outlook() : null);
    this._is_resting = !is_needed && this._meshes.is_dressed;
  }

  _rest(has_turn: boolean): void {
    if (this._rests_since < 0) {
      this.hide();
      this._rests_since = _Surroundings.frame;
    }
    if (this._meshes.check_while_resting(this._node, this._receiver, has_turn)) this.watch.take_charge();
    else this.watch.give_up_charge();
    const has_rested_long: boolean = _Surroundings.frame - this._rests_since > _Renderer.REST_BEFORE_SHRINKING;
    // It takes a frame to shrink.
    if (has_turn && has_rested_long && this._forget_demand()) this._wake();
  }

  _wake(): void {
    if (this._rests_since >= 0) {
      this._meshes.catch_up(this._receiver);
      this._frames_since_transforms = this._settings.upload_interval;
    }
    this._is_resting = false;
    this._rests_since = -1;
    this.watch.give_up_charge();
  }

  /** Takes null for a crowd that is hidden or empty. */
  _draw_frame(outlook: _Outlook | null): void {
    const node: GeometryInstance3D = this._node;
    if (outlook !== null) this._follow_views(outlook.views);
    const features: int = this._core.get_features();
    const has_other_levels: boolean = this._outfit.follow_hiding((features & _Looks.FEATURE_MESHES) !== 0);
    if (has_other_levels || this._dress.is_outdated(this._state, features)) this._plan_dress(features);
    this._meshes.update(node, this._receiver, features, this._name_back_end());
    if (outlook !== null && this._meshes.is_dressed) this._update_impostors(features);
    if (outlook === null || !this._can_draw(outlook.views)) {
      this.hide();
      return;
    }
    const transform: Transform3D = node.get_global_transform_interpolated();
    const rig_bytes: int = this.info.rig.update();
    this._uploads.update();
    this._place_lists(this._run_frame(this._describe_frame(transform, outlook), outlook.views, transform));
    this.info.uploaded_bytes += rig_bytes;
    if (this._shapes !== null) this.info.uploaded_bytes += this._shapes.upload();
    this.info.is_drawn = true;
  }

  _update_impostors(features: int): void {
    this.impostors.update(features, this._name_back_end());
    this.info.pending_impostors = this.impostors.pending;
    this.info.impostor_memory = this.impostors.count_bytes();
  }

  /** By the outfit's numbers. */
  _list_meshes(): ArrayMesh[] {
    const meshes: ArrayMesh[] = this._meshes.meshes.duplicate();
    meshes.append_array(this.impostors.list_meshes());
    return meshes;
  }

  /** A back end sees that it is another object, and makes its own plan again. */
  _plan_dress(features: int): void {
    this._dress = new _DressPlan(this._state, features);
    this._uploads.send_overrules(this._dress.overrule_words > 0);
  }

  /** For a back end: its kind of rig buffer. */
  _create_rig(): _RigBuffer {
    return new _RigBuffer();
  }

  /** For a back end: sets itself up, and returns the textures that materials need, by uniform. */
  _open(): Dictionary {
    return {};
  }

  /** For a back end: frees what it holds. The lists are gone by then. */
  _close(): void {}

  /** For a back end: how many impostors one instance of a MultiMesh draws. */
  _count_batch(): int {
    return _FrameLayout.CELL_SIZE;
  }

  /** For a back end: learns of the cameras before the materials are brought up to date. */
  _follow_views(_views: _Views): void {}

  /** For a back end: one of the injector's names, or nothing. */
  _name_back_end(): string {
    return '';
  }

  /** For a back end: chooses the sizes for a frame. Returns why the device cannot hold them, or nothing. */
  _plan_frame(_views: _Views): string {
    return '';
  }

  /** For a back end: fills the lists, and returns the transform to draw them with. */
  _run_frame(_frame: _FrameBuffer, _views: _Views, transform: Transform3D): Transform3D {
    return transform;
  }

  /** For a back end: a box around the crowd, in its node's space. */
  _find_bounds(): AABB {
    return AABB();
  }

  /** For a back end: learns that the traits' reach has grown, or that the instances' sizes have changed. */
  _follow_reach(): void {}

  /** For a back end: has the next frame give back the room that earlier views took. Returns whether there is any. */
  _forget_demand(): boolean {
    return false;
  }

  /** A crowd that is too much for the device says so once, and comes back when it fits. */
  _can_draw(views: _Views): boolean {
    if (!this._meshes.is_dressed || (!views.has_camera && Engine.is_editor_hint())) return false;
    const problem: string = this._rig_problem === '' ? this._plan_frame(views) : this._rig_problem;
    if (problem !== '' && !this._is_refused) push_error(`Cannot draw "${this._node.name}": ${problem}`);
    this._is_refused = problem !== '';
    return !this._is_refused;
  }

  _widen(metres: float): void {
    if (metres === 0.0) return;
    this._traits.bounds_margin += metres;
    this._traits.reach += metres;
    this._follow_reach();
  }

  _reach_out(metres: float): void {
    this._traits.reach = metres;
    this._follow_reach();
  }

  _find_outlook(): _Outlook {
    const node: GeometryInstance3D = this._node;
    const culls: boolean = this._settings.culling_enabled;
    if (culls && node.extra_cull_margin === 0.0 && node.lod_bias === 1.0) return this._surroundings.get_outlook(node);
    return this._surroundings.create_outlook(node, node.extra_cull_margin, node.lod_bias, culls);
  }

  _place_lists(transform: Transform3D): void {
    const node: GeometryInstance3D = this._node;
    const box: AABB = (node.custom_aabb.has_volume() ? node.custom_aabb : this._find_bounds()).grow(
      node.extra_cull_margin,
    );
    this._lists.set_bounds(box);
    if (this._debug_bounds !== null) this._debug_bounds.update(node, this._state, box);
    this._lists.place((node.get_world_3d() as World3D).scenario, transform);
    this._lists.mirror(node);
  }

  _describe_frame(transform: Transform3D, outlook: _Outlook): _FrameBuffer {
    const settings: _DetailSettings = this._settings;
    const glides: boolean =
      settings.upload_interval === 1 && !settings.transform_writer.is_valid() && this._core.has_previous();
    const frame: _FrameBuffer = new _FrameBuffer(this._state.playback, transform, this._traits);
    if (this._sizes !== Vector3.ZERO) frame.describe_sizes(this._sizes);
    if (glides) frame.describe_glide(this._state.ticks);
    if (this._has_chains) {
      frame.words[_FrameLayout.FRAME_CHAIN_COUNT] = this._outfit.chains.size();
      frame.words[_FrameLayout.FRAME_HAS_OWN_GOALS] = float(this._state.ik.has_own_goals());
    }
    frame.describe_detail(settings, outlook.views, this._size);
    frame.describe_scene(this._node, this._outfit, outlook);
    this.impostors.describe(frame, outlook.views);
    return frame;
  }

  /** True once for each change that spoils the poses that are kept. */
  _are_poses_outdated(frame: _FrameBuffer): boolean {
    const before: unknown[] = this._pose_terms;
    this._pose_terms = [this._state.playback.tables_version, frame.words[_FrameLayout.FRAME_ROOT_JOINT]];
    return before !== this._pose_terms;
  }

  /** New instances cannot wait, since the GPU has nothing for them. */
  _holds_transforms(): boolean {
    this._frames_since_transforms += 1;
    const members: Vector2i = Vector2i(this._state.playback.count, this._state.arrivals);
    if (this._frames_since_transforms < this._settings.upload_interval && members === this._sent_members) return true;
    if (this._uploads.has_moves()) this._frames_since_transforms = 0;
    this._sent_members = members;
    return false;
  }

  _upload_all(): void {
    this._uploads.mark_all();
    this._sent_members = Vector2i.ZERO;
  }

  _drop_debug_bounds(): void {
    if (is_instance_valid(this._debug_bounds)) {
      (this._debug_bounds as _DebugBounds).hide();
      (this._debug_bounds as _DebugBounds).queue_free();
    }
    this._debug_bounds = null;
  }

  _share_surroundings(): _Surroundings {
    let shared = _Renderer._shared_surroundings.get_ref() as _Surroundings | null;
    if (shared === null) {
      shared = new _Surroundings(this._node.get_tree());
      _Renderer._shared_surroundings = weakref(shared) as WeakRef;
    }
    return shared;
  }
}

export namespace _Renderer {
  /** Some seconds' worth of frames. */
  export const REST_BEFORE_SHRINKING: int = 300;
}
