import { _FrameLayout } from '../../data/frame_layout';
import { _FloatTarget } from './float_target';
import { _LinePass } from './line_pass';
import { _RasterPlan } from './raster_plan';
import { _Roster } from './roster';
import { _StateTexture } from './state_texture';
import { _WordTexture } from './word_texture';

/** The draws that do the compute passes' work, and the two viewports that they are on. Call `release` when done. */
export class _RasterPasses extends RefCounted {
  joint_target: _FloatTarget;
  _local_target: _FloatTarget;
  _locals: _LinePass;
  _joints: _LinePass;
  _roster: _LinePass;
  _lists: _LinePass;
  // Null while materials read no dress.
  _dress: _LinePass | null = null;
  _dress_uses: int = 0;
  // Like the first two, for the rows of the held poses that have changed. Empty until there are any.
  _held: _LinePass[] = [];
  _uses: int;

  constructor(parent_viewport: RID, texels: int, uses: int) {
    super();
    this._uses = uses;
    this.joint_target = new _FloatTarget(parent_viewport);
    this._local_target = new _FloatTarget(this.joint_target.viewport);
    this._locals = new _LinePass('raster_locals', this._local_target.canvas, uses);
    this._joints = new _LinePass('raster_joints', this.joint_target.canvas, 0);
    this._roster = new _LinePass('raster_roster', this.joint_target.canvas, uses & _FrameLayout.USES_CLIP_DRAWS);
    this._lists = new _LinePass('raster_lists', this.joint_target.canvas, 0);
    this._joints.material.set_shader_parameter('gat_texels', texels);
    this._joints.material.set_shader_parameter('gat_joints', this._local_target.get_texture());
  }

  release(): void {
    for (const lines of this._list_passes()) lines.release();
    for (const lines of this._held) lines.release();
    this._local_target.release();
    this.joint_target.release();
  }

  _list_passes(): _LinePass[] {
    const passes: _LinePass[] = [this._locals, this._joints, this._roster, this._lists];
    if (this._dress !== null) passes.append(this._dress);
    return passes;
  }

  /** Takes a dress plan's USES_ flags. Returns whether passes were made anew, which then need `follow_words`. */
  follow_dress(uses: int): boolean {
    if (uses === this._dress_uses) return false;
    this._dress_uses = uses;
    this._roster.specialize(uses);
    if (this._dress !== null) this._dress.release();
    this._dress = null;
    if ((uses & _FrameLayout.USES_DRESS) !== 0)
      this._dress = new _LinePass('raster_dress', this.joint_target.canvas, 0);
    return true;
  }

  count_bytes(): int {
    return this.joint_target.count_bytes() + this._local_target.count_bytes();
  }

  fit(plan: _RasterPlan): void {
    this._local_target.resize(plan.locals_size);
    this.joint_target.resize(plan.joints_size);
  }

  /** Call whenever the words have been allocated. */
  follow_words(words: _StateTexture, rig: _WordTexture): void {
    for (const lines of this._list_passes()) {
      lines.material.set_shader_parameter('gat_words', words.texture);
      lines.material.set_shader_parameter('gat_page_shift', words.page_shift);
      lines.material.set_shader_parameter('gat_bases', words.bases.duplicate());
      lines.material.set_shader_parameter('gat_rig', rig.texture);
      lines.material.set_shader_parameter('gat_rig_page_shift', rig.page_shift);
    }
  }

  /** Poses the rows from `first_row` on, and those from `held.x` to before `held.y`. */
  run(plan: _RasterPlan, roster: _Roster, frame: PackedFloat32Array, first_row: int, held: Vector2i): void {
    const own_count: int = roster.own_cells * _FrameLayout.CELL_SIZE;
    const end_row: int = plan.shared_rows + own_count;
    const header: PackedFloat32Array = frame.slice(0, _FrameLayout.FRAME_VIEWS);
    for (const lines of [this._locals, this._roster]) lines.material.set_shader_parameter('gat_frame', header);
    this._locals.run(first_row * plan.step_count, end_row * plan.step_count, 0, own_count);
    this._joints.run(first_row * plan.bind_count, end_row * plan.bind_count, plan.first_pose_block, own_count);
    this._roster.material.set_shader_parameter('gat_first_pose_block', plan.first_pose_block);
    this._roster.run(0, roster.cell_count * _FrameLayout.CELL_SIZE, plan.first_roster_block, own_count);
    if (this._dress !== null) {
      this._dress.material.set_shader_parameter('gat_frame', header);
      this._dress.run(0, roster.cell_count * _FrameLayout.CELL_SIZE, plan.first_roster_block, own_count);
    }
    this._lists.material.set_shader_parameter('gat_roster_lines', plan.roster_lines);
    this._lists.material.set_shader_parameter('gat_first_roster_block', plan.first_roster_block);
    this._lists.run(0, roster.list_words, 0, 0);
    if (held.y > held.x || !this._held.is_empty()) this._run_held(plan, held);
    if (end_row > first_row || held.y > held.x) this._local_target.draw();
    this.joint_target.draw();
  }

  _run_held(plan: _RasterPlan, rows: Vector2i): void {
    if (this._held.is_empty()) {
      this._held.append(new _LinePass('raster_locals', this._local_target.canvas, this._uses));
      this._held.append(new _LinePass('raster_joints', this.joint_target.canvas, 0));
    }
    if (rows.y > rows.x) {
      this._held[0].imitate(this._locals.material);
      this._held[1].imitate(this._joints.material);
    }
    this._held[0].run(rows.x * plan.step_count, rows.y * plan.step_count, 0, 0);
    this._held[1].run(rows.x * plan.bind_count, rows.y * plan.bind_count, plan.first_pose_block, 0);
  }
}
