import { _Bounds } from '../../core/space/bounds';
import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorLayout } from '../../data/impostor_layout';
import { _Demand } from '../demand';
import { _DeviceLimits } from '../device_limits';
import { _FrameBuffer } from '../frame_buffer';
import { _Occlusion } from '../occlusion/occlusion';
import { _Renderer } from '../renderer';
import { _RigBuffer } from '../rig_buffer';
import { _ShaderInjector } from '../shader_injector';
import { _Upload } from '../upload';
import { _UploadBatch } from '../upload_batch';
import { _Views } from '../views';
import { _ComputePasses } from './compute_passes';
import { _DrawPlan } from './draw_plan';
import { _GpuCrowd } from './gpu_crowd';
import { _GpuRig } from './gpu_rig';

/** The back end of Forward+ and Mobile: compute shaders cull and pose, and write the lists. */
export class _ComputeRenderer extends _Renderer {
  gpu: _GpuCrowd = new _GpuCrowd();
  plan: _DrawPlan | null = null;
  _demand: _Demand = new _Demand(_ComputeRenderer.PATIENCE);
  _has_forgotten_demand: boolean = false;
  // Around the transforms that the GPU has.
  _box: AABB = AABB();
  _had_writer: boolean = false;
  _has_motion: boolean = false;
  _tag: float = 1.0;
  // Null while it is off.
  _occlusion: _Occlusion | null = null;

  _create_rig(): _RigBuffer {
    return new _GpuRig();
  }

  _open(): Dictionary {
    this.gpu.info = this.info;
    _ComputePasses.keep(this._node.get_tree());
    this.gpu.queue(this.gpu.start.bind(_ComputePasses.load_sources(), this._list_uses()));
    const textures: Dictionary = {};
    textures.set('gat_joints', this.gpu.buffers.joint_texture);
    textures.set('gat_last_joints', this.gpu.buffers.last_joint_texture);
    return textures;
  }

  _close(): void {
    this.gpu.queue(this.gpu.stop);
  }

  _count_batch(): int {
    return _ImpostorLayout.FAR_BATCH;
  }

  _follow_views(views: _Views): void {
    this._has_motion = views.wants_motion;
  }

  _name_back_end(): string {
    return this._has_motion ? _ShaderInjector.MOTION : '';
  }

  _follow_reach(): void {
    this.gpu.queue(this.gpu.forget_boxes);
  }

  _forget_demand(): boolean {
    this.info.take_news();
    this._has_forgotten_demand = this._demand.forget();
    return this._has_forgotten_demand;
  }

  _find_bounds(): AABB {
    if (this._settings.transform_writer.is_valid()) return AABB().grow(_Bounds.VAST);
    // A visibility range is measured to the middle of the box, so a stand-in will not do.
    if (this._node.visibility_range_begin > 0.0 || this._node.visibility_range_end > 0.0)
      this._core.measure_bounds(true);
    let box: AABB = this._core.get_bounds(this._traits.reach);
    if (this._uploads.has_moves()) box = box.merge(this._box);
    this._box = box;
    // The tag scales the box too, but not the instances.
    return this._has_motion ? box.merge(gd.ops.mul(this._scale_by(1.0 / _FrameLayout.MOTION_TAG), box)) : box;
  }

  _plan_frame(views: _Views): string {
    this._follow_occlusion(views);
    const problem: string = this._has_chains ? this._check_goals() : '';
    return problem === '' ? this._fit_plan(this._state.playback.count, views.has_camera) : problem;
  }

  _follow_occlusion(views: _Views): void {
    if (!this._settings.occlusion_culling_enabled) {
      if (this._occlusion === null) return;
      this._occlusion = null;
    } else {
      if (this._occlusion === null) this._occlusion = new _Occlusion(this.gpu, this._meshes, this._outfit, this._size);
      this._occlusion.update(this._node, views);
    }
    const is_active: boolean = this._occlusion !== null && this._occlusion.is_active;
    this._meshes.keep_late_copies(is_active);
    this.impostors.keep_late_copies(is_active);
  }

  _check_goals(): string {
    const bytes: int = this._state.core.count_ik_goal_bytes();
    return this._surroundings.limits.check_buffer("its instances' IK goals", bytes, _DeviceLimits.FEWER_INSTANCES);
  }

  _run_frame(frame: _FrameBuffer, views: _Views, transform: Transform3D): Transform3D {
    const count: int = this._state.playback.count;
    const writer: Callable = this._settings.transform_writer;
    if (this._had_writer && !writer.is_valid()) this._upload_all();
    this._had_writer = writer.is_valid();
    if (this._are_poses_outdated(frame)) this.gpu.queue(this.gpu.forget_poses);
    if (!this.info.is_drawn) this.gpu.queue(this.gpu.skip_frame);
    // shaders/parts/skin_compute.inc says why.
    this._tag = this._has_motion && this._tag === 1.0 ? _FrameLayout.MOTION_TAG : 1.0;
    frame.words[_FrameLayout.FRAME_MOTION_TAG] = this._tag;
    const uploads: _UploadBatch = this._uploads.collect(this._holds_transforms());
    if (this._dress.overrule_words > 0)
      uploads.redirect(
        _FrameLayout.BINDING_OVERRULES,
        _FrameLayout.BINDING_PLAN,
        (this.plan as _DrawPlan).words.size(),
      );
    uploads.copies.append(new _Upload(_FrameLayout.BINDING_FRAME, 0, frame.words.to_byte_array()));
    this.info.uploaded_bytes = uploads.count_bytes();
    const is_tested: boolean = this._occlusion !== null && this._occlusion.is_active;
    if (is_tested) (this._occlusion as _Occlusion).request(this._node, views);
    this.gpu.queue(this.gpu.run_frame.bind(uploads, writer, count, is_tested));
    return this._has_motion ? gd.ops.mul(transform, this._scale_by(this._tag)) : transform;
  }

  _scale_by(factor: float): Transform3D {
    return Transform3D(Basis.from_scale(Vector3(factor, factor, factor)), Vector3.ZERO);
  }

  /** With no camera everything counts as near, which must not make the lists and the poses grow. */
  _fit_plan(count: int, follows_demand: boolean): string {
    const old: _DrawPlan | null = this.plan;
    const capacity: int = this._choose_capacity(count, old === null ? 0 : old.capacity);
    const counts: PackedInt32Array = this.info.take_news();
    this.impostors.want(this.info.get_wishes());
    const has_new_demand: boolean =
      this._has_forgotten_demand ||
      (old !== null && follows_demand && !counts.is_empty() && this._demand.follow(counts, old.least_rooms));
    this._has_forgotten_demand = false;
    // A plan that only follows the demand can be done without.
    const is_needed: boolean =
      old === null ||
      capacity !== old.capacity ||
      old.has_motion !== this._has_motion ||
      old.dress !== this._dress ||
      old.has_occlusion !== (this._occlusion !== null) ||
      old.has_impostors !== this.impostors.is_drawing ||
      old.slots !== this._state.playback.table.clips.size() ||
      this._lacks_held_rows(old);
    if (!is_needed && !has_new_demand) return '';
    const plan: _DrawPlan = new _DrawPlan(
      this._outfit,
      this._state.playback.table,
      capacity,
      this._texels,
      this._demand,
      this._has_motion,
      this._surroundings.limits,
      this._dress,
      this.impostors.is_drawing,
    );
    plan.has_occlusion = this._occlusion !== null;
    plan.add_program(this._program);
    const problem: string = plan.find_problem();
    if (problem !== '' || (!is_needed && plan.words === (old as _DrawPlan).words)) return is_needed ? problem : '';
    this.gpu.queue(this.gpu.specialize.bind(this._list_uses()));
    this.plan = plan;
    this._lists.fit(this._list_meshes(), this._outfit, plan.multimesh_rooms, this._allocate_list, this._node);
    this.gpu.queue(this.gpu.allocate.bind(plan, this._lists.multimeshes.duplicate()));
    if (old === null || capacity !== old.capacity) this._upload_all();
    return '';
  }

  _list_uses(): int {
    return (
      this._outfit.uses |
      this._dress.uses |
      (this._settings.occlusion_culling_enabled ? _FrameLayout.USES_OCCLUSION : 0)
    );
  }

  _lacks_held_rows(plan: _DrawPlan): boolean {
    return plan.shared_rows > 0 && plan.held_places !== this._state.playback.table.held_places;
  }

  /** A crowd that grows gets room to spare, so that adding one instance at a time seldom reallocates. */
  _choose_capacity(count: int, old: int): int {
    if (count <= old && count * 4 + _FrameLayout.GROUP_SIZE > old) return old;
    return count + (old > 0 && count > old ? (count >> 2) + _FrameLayout.GROUP_SIZE : 0);
  }

  _allocate_list(multimesh: RID, _list: int, room: int): void {
    RenderingServer.multimesh_allocate_data(multimesh, room, RenderingServer.MULTIMESH_TRANSFORM_3D, false, true, true);
  }
}

export namespace _ComputeRenderer {
  /** Some seconds' worth of reports. */
  export const PATIENCE: int = 100;
}
