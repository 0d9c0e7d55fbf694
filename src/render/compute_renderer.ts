import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { _CrowdBounds } from '../playback/crowd_bounds';
import { _CrowdState } from '../playback/crowd_state';
import { _Placements } from '../playback/placements';
import { _Playback } from '../playback/playback';
import { _ComputePasses } from './compute_passes';
import { _CrowdMeshes } from './crowd_meshes';
import { _DebugBounds } from './debug_bounds';
import { _Demand } from './demand';
import { _DetailSettings } from './detail_settings';
import { _DrawLists } from './draw_lists';
import { _DrawOptions } from './draw_options';
import { _DrawPlan } from './draw_plan';
import { _FrameBuffer } from './frame_buffer';
import { _GpuCrowd } from './gpu_crowd';
import { _Outfit } from './outfit';
import { _PoseProgram } from './pose_program';
import { _RigBuffer } from './rig_buffer';
import { _ShaderInjector } from './shader_injector';
import { _ShaderReceiver } from './shader_receiver';
import { _SkinTraits } from './skin_traits';
import { _StateUploads } from './state_uploads';
import { _Surroundings } from './surroundings';
import { _Upload } from './upload';
import { _Views } from './views';

/** Draws one outfit, in one kind of skinning, for a crowd node. Main thread. Call `release` when done. */
export class _ComputeRenderer extends RefCounted {
  static _shared_surroundings: WeakRef = new WeakRef();

  gpu: _GpuCrowd = new _GpuCrowd();
  plan: _DrawPlan | null = null;
  _node: GeometryInstance3D;
  _outfit: _Outfit;
  _state: _CrowdState;
  _program: _PoseProgram;
  _traits: _SkinTraits;
  _texels: int;
  _meshes: _CrowdMeshes;
  _uploads: _StateUploads;
  _settings: _DetailSettings;
  _size: float;
  _surroundings: _Surroundings;
  _demand: _Demand = new _Demand();
  _lists: _DrawLists = new _DrawLists();
  _receiver: _ShaderReceiver = new _ShaderReceiver();
  _debug_bounds: _DebugBounds | null = null;
  // What the cached poses and the transforms on the GPU were made for.
  _pose_terms: unknown[] = [];
  _sent_count: int = 0;
  _frames_since_transforms: int = 0;
  _had_writer: boolean = false;

  /** The node must be in the tree, and the state must have a playback. */
  constructor(
    node: GeometryInstance3D,
    outfit: _Outfit,
    state: _CrowdState,
    settings: _DetailSettings,
    is_linear: boolean,
  ) {
    super();
    this._node = node;
    this._outfit = outfit;
    this._state = state;
    this._program = new _PoseProgram(outfit);
    this._traits = new _SkinTraits(outfit, this._program);
    this._texels = this._traits.choose_texels(is_linear);
    this._uploads = new _StateUploads(state.playback, state.placements, state.looks, this._program);
    this._settings = settings;
    this._size = (outfit.rig._still_clip as GatClip).get_bounds().get_longest_axis_size();
    this._surroundings = this._share_surroundings();
    this.gpu.info.level_count = outfit.bodies[0].meshes.size();
    this._surroundings.monitors.add(this.gpu.info);
    const injector: _ShaderInjector = new _ShaderInjector(this._texels, this._traits.has_extra_influences);
    this._meshes = new _CrowdMeshes(outfit.list_meshes(), injector, this.gpu.buffers.joint_texture);
    node.add_child(this._receiver, false, Node.INTERNAL_MODE_BACK);
    this._meshes.update(node, this._receiver, state.looks.features);
    this.gpu.queue(this.gpu.start.bind(_ComputePasses.load_sources()));
  }

  static is_supported(): boolean {
    return RenderingServer.get_rendering_device() !== null;
  }

  release(): void {
    this._surroundings.monitors.remove(this.gpu.info);
    this._lists.release();
    this.gpu.queue(this.gpu.stop);
    if (is_instance_valid(this._receiver)) this._receiver.queue_free();
    this._drop_debug_bounds();
  }

  /** Takes the draw options' DEBUG_ flags. */
  set_debug(flags: int): void {
    this._meshes.tint_levels((flags & _DrawOptions.DEBUG_LOD) !== 0 ? this._outfit.list_levels() : PackedInt32Array());
    this._drop_debug_bounds();
    if ((flags & _DrawOptions.DEBUG_BOUNDS) === 0) return;
    this._debug_bounds = new _DebugBounds();
    this._node.add_child(this._debug_bounds, false, Node.INTERNAL_MODE_BACK);
  }

  /** Call when the state has a new playback on the same rig. */
  follow_playback(): void {
    this._uploads = new _StateUploads(this._state.playback, this._state.placements, this._state.looks, this._program);
    this._upload_all();
    this._pose_terms = [];
  }

  hide(): void {
    this.gpu.info.is_drawn = false;
    this._lists.place(RID(), Transform3D.IDENTITY);
    if (is_instance_valid(this._debug_bounds)) (this._debug_bounds as _DebugBounds).hide();
  }

  /** Call just before each frame is drawn, when cameras and lights are where they will be. */
  draw(): void {
    const node: GeometryInstance3D = this._node;
    const playback: _Playback = this._state.playback;
    this._meshes.update(node, this._receiver, this._state.looks.features);
    if (playback.count === 0 || !node.is_visible_in_tree() || !this._meshes.is_dressed) {
      this.hide();
      return;
    }
    const views: _Views = new _Views(node, this._surroundings.scene_cameras, this._settings.culling_enabled);
    if (!views.has_camera && Engine.is_editor_hint()) {
      this.hide();
      return;
    }
    this._fit_plan(playback.count, views.has_camera);
    const transform: Transform3D = node.get_global_transform_interpolated();
    this._place_lists(transform);
    this._run_frame(transform, views);
  }

  _place_lists(transform: Transform3D): void {
    const node: GeometryInstance3D = this._node;
    const box: AABB = (node.custom_aabb.has_volume() ? node.custom_aabb : this._find_bounds()).grow(
      node.extra_cull_margin,
    );
    this._lists.set_bounds(box);
    if (this._debug_bounds !== null) this._debug_bounds.update(node, this._state, box);
    this._lists.place((node.get_world_3d() as World3D).scenario, transform);
    this._lists.mirror(node, this._meshes.overlay);
    this._lists.mirror_uniforms(node, this._meshes.instance_uniforms);
  }

  _find_bounds(): AABB {
    const placements: _Placements = this._state.placements;
    const is_ahead_of_gpu: boolean = this._settings.upload_interval > 1 && placements.current.dirty.has_any;
    if (this._settings.transform_writer.is_valid()) return AABB().grow(_CrowdBounds.VAST);
    // A visibility range is measured to the middle of the box, so a stand-in will not do.
    if (this._node.visibility_range_begin > 0.0 || this._node.visibility_range_end > 0.0)
      placements.bounds.finish_scan(placements.current);
    else if (!is_ahead_of_gpu) placements.bounds.scan(placements.current);
    return placements.bounds.get_box(this._traits.reach);
  }

  _run_frame(transform: Transform3D, views: _Views): void {
    const playback: _Playback = this._state.playback;
    const placements: _Placements = this._state.placements;
    const writer: Callable = this._settings.transform_writer;
    if (this._had_writer && !writer.is_valid()) this._upload_all();
    this._had_writer = writer.is_valid();
    const glides: boolean = this._settings.upload_interval === 1 && !this._had_writer && placements.previous.count > 0;
    const frame: _FrameBuffer = new _FrameBuffer(
      playback,
      transform,
      this._traits,
      glides ? placements.find_lag() : 0.0,
    );
    frame.words[_FrameLayout.FRAME_HAS_PREVIOUS] = float(glides);
    frame.describe_detail(this._settings, views, this._size);
    frame.describe_scene(this._node, views, this._surroundings.lights);

    const pose_terms: unknown[] = [playback.tables_version, frame.words[_FrameLayout.FRAME_ROOT_JOINT]];
    if (pose_terms !== this._pose_terms) this.gpu.queue(this.gpu.forget_poses);
    this._pose_terms = pose_terms;
    const uploads: _Upload[] = this._uploads.collect(this._holds_transforms());
    uploads.append(new _Upload(_FrameLayout.BINDING_FRAME, 0, frame.words.to_byte_array()));
    let bytes: int = 0;
    for (const upload of uploads) bytes += upload.bytes.size();
    this.gpu.info.uploaded_bytes = bytes;
    this.gpu.info.is_drawn = true;
    this.gpu.queue(this.gpu.run_frame.bind(uploads, writer, playback.count));
  }

  /** New instances cannot wait, since the GPU has nothing for them. */
  _holds_transforms(): boolean {
    this._frames_since_transforms += 1;
    if (
      this._frames_since_transforms < this._settings.upload_interval &&
      this._sent_count === this._state.playback.count
    )
      return true;
    if (this._state.placements.current.dirty.has_any) this._frames_since_transforms = 0;
    this._sent_count = this._state.playback.count;
    return false;
  }

  _upload_all(): void {
    this._uploads.mark_all();
    this._sent_count = 0;
  }

  _drop_debug_bounds(): void {
    if (is_instance_valid(this._debug_bounds)) {
      (this._debug_bounds as _DebugBounds).hide();
      (this._debug_bounds as _DebugBounds).queue_free();
    }
    this._debug_bounds = null;
  }

  /** With no camera everything counts as near, which must not make the lists and the poses grow. */
  _fit_plan(count: int, follows_demand: boolean): void {
    const old: _DrawPlan | null = this.plan;
    const capacity: int = this._choose_capacity(count, old === null ? 0 : old.capacity);
    const counts: PackedInt32Array = this.gpu.info.take_news();
    const has_new_demand: boolean =
      old !== null && follows_demand && !counts.is_empty() && this._demand.follow(counts, old.least_rooms);
    if (old !== null && capacity === old.capacity && !has_new_demand) return;
    const plan: _DrawPlan = new _DrawPlan(
      this._outfit,
      this._state.playback.table,
      capacity,
      this._texels,
      this._demand,
    );
    plan.set_steps(_RigBuffer.find_steps_address(this._state.playback.table), this._program.step_count);
    if (old !== null && plan.words === old.words) return;
    this.plan = plan;
    this._lists.fit(this._meshes.meshes, plan, this._node.get_instance_id());
    this.gpu.queue(this.gpu.allocate.bind(plan, this._lists.multimeshes.duplicate()));
    if (old === null || capacity !== old.capacity) this._upload_all();
  }

  /** A crowd that grows gets room to spare, so that adding one instance at a time seldom reallocates. */
  _choose_capacity(count: int, old: int): int {
    if (count <= old && count * 4 + _FrameLayout.GROUP_SIZE > old) return old;
    return count + (old > 0 && count > old ? (count >> 2) + _FrameLayout.GROUP_SIZE : 0);
  }

  _share_surroundings(): _Surroundings {
    let shared = _ComputeRenderer._shared_surroundings.get_ref() as _Surroundings | null;
    if (shared === null) {
      shared = new _Surroundings(this._node.get_tree());
      _ComputeRenderer._shared_surroundings = weakref(shared) as WeakRef;
    }
    return shared;
  }
}
