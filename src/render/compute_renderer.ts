import { _FrameLayout } from '../data/frame_layout';
import { _CrowdState } from '../playback/crowd_state';
import { _Placements } from '../playback/placements';
import { _Playback } from '../playback/playback';
import { _ComputePasses } from './compute_passes';
import { _CrowdMeshes } from './crowd_meshes';
import { _DebugBounds } from './debug_bounds';
import { _DrawLists } from './draw_lists';
import { _DrawOptions } from './draw_options';
import { _DrawPlan } from './draw_plan';
import { _FrameBuffer } from './frame_buffer';
import { _GpuCrowd } from './gpu_crowd';
import { _LightRegistry } from './light_registry';
import { _Outfit } from './outfit';
import { _PoseProgram } from './pose_program';
import { _RigBuffer } from './rig_buffer';
import { _ShaderInjector } from './shader_injector';
import { _ShaderReceiver } from './shader_receiver';
import { _SkinTraits } from './skin_traits';
import { _StateUploads } from './state_uploads';
import { _Upload } from './upload';

/** Draws one outfit, in one kind of skinning, for a crowd node. Main thread. Call `release` when done. */
export class _ComputeRenderer extends RefCounted {
  static _shared_lights: WeakRef = new WeakRef();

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
  _lights: _LightRegistry;
  _lists: _DrawLists = new _DrawLists();
  _receiver: _ShaderReceiver = new _ShaderReceiver();
  _debug_bounds: _DebugBounds | null = null;

  /** The node must be in the tree, and the state must have a playback. */
  constructor(node: GeometryInstance3D, outfit: _Outfit, state: _CrowdState, is_linear: boolean) {
    super();
    this._node = node;
    this._outfit = outfit;
    this._state = state;
    this._program = new _PoseProgram(outfit);
    this._traits = new _SkinTraits(outfit, this._program);
    this._texels = this._traits.choose_texels(is_linear);
    this._uploads = new _StateUploads(state.playback, state.placements, state.looks, this._program);
    this._lights = this._share_lights();
    const injector: _ShaderInjector = new _ShaderInjector(this._texels, this._traits.has_extra_influences);
    this._meshes = new _CrowdMeshes(outfit.list_meshes(), injector, this.gpu.joint_texture);
    node.add_child(this._receiver, false, Node.INTERNAL_MODE_BACK);
    this._meshes.update(node, this._receiver, state.looks.features);
    this.gpu.queue(this.gpu.start.bind(_ComputePasses.load_sources()));
  }

  static is_supported(): boolean {
    return RenderingServer.get_rendering_device() !== null;
  }

  release(): void {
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
    this._uploads.mark_all();
  }

  hide(): void {
    this._lists.place(RID(), Transform3D.IDENTITY);
    if (is_instance_valid(this._debug_bounds)) (this._debug_bounds as _DebugBounds).hide();
  }

  /** Call just before each frame is drawn, when cameras and lights are where they will be. */
  draw(): void {
    const node: GeometryInstance3D = this._node;
    const playback: _Playback = this._state.playback;
    const placements: _Placements = this._state.placements;
    this._meshes.update(node, this._receiver, this._state.looks.features);
    if (playback.count === 0 || !node.is_visible_in_tree() || !this._meshes.is_dressed) {
      this.hide();
      return;
    }
    this._fit_capacity(playback.count);
    const transform: Transform3D = node.get_global_transform_interpolated();
    // A visibility range is measured to the middle of the box, so a stand-in will not do.
    if (node.visibility_range_begin > 0.0 || node.visibility_range_end > 0.0)
      placements.bounds.finish_scan(placements.current);
    else placements.bounds.scan(placements.current);
    const box: AABB = node.custom_aabb.has_volume() ? node.custom_aabb : placements.bounds.get_box(this._traits.reach);
    this._lists.set_bounds(box.grow(node.extra_cull_margin));
    if (this._debug_bounds !== null) this._debug_bounds.update(node, this._state, box.grow(node.extra_cull_margin));
    this._lists.place((node.get_world_3d() as World3D).scenario, transform);
    this._lists.mirror(node, this._meshes.overlay);
    this._lists.mirror_uniforms(node, this._meshes.instance_uniforms);

    const frame: _FrameBuffer = new _FrameBuffer(
      playback,
      transform,
      this._traits.bounds_margin,
      placements.find_lag(),
    );
    frame.describe_scene(node, this._lights.lights);
    const uploads: _Upload[] = this._uploads.collect();
    uploads.append(new _Upload(_FrameLayout.BINDING_FRAME, 0, frame.words.to_byte_array()));
    this.gpu.queue(this.gpu.run_frame.bind(uploads));
  }

  _drop_debug_bounds(): void {
    if (is_instance_valid(this._debug_bounds)) {
      (this._debug_bounds as _DebugBounds).hide();
      (this._debug_bounds as _DebugBounds).queue_free();
    }
    this._debug_bounds = null;
  }

  /** A crowd that grows gets room to spare, so that adding one instance at a time seldom reallocates. */
  _fit_capacity(count: int): void {
    const old_capacity: int = this.plan === null ? 0 : this.plan.capacity;
    if (count <= old_capacity && count * 4 + _FrameLayout.GROUP_SIZE > old_capacity) return;
    const spare: int = old_capacity > 0 && count > old_capacity ? (count >> 2) + _FrameLayout.GROUP_SIZE : 0;
    const plan: _DrawPlan = new _DrawPlan(this._outfit, count + spare, this._texels);
    plan.set_steps(_RigBuffer.find_steps_address(this._state.playback.table), this._program.joints.size());
    this.plan = plan;
    this._lists.create(this._meshes.meshes, plan, this._node.get_instance_id());
    this.gpu.queue(this.gpu.allocate.bind(plan, this._lists.multimeshes));
    this._uploads.mark_all();
  }

  _share_lights(): _LightRegistry {
    let lights = _ComputeRenderer._shared_lights.get_ref() as _LightRegistry | null;
    if (lights === null) {
      lights = new _LightRegistry(this._node.get_tree());
      _ComputeRenderer._shared_lights = weakref(lights) as WeakRef;
    }
    return lights;
  }
}
