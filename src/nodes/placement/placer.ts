import { _Format } from '../../data/format';
import { _Layout } from '../../data/layout';
import { _Words } from '../../data/words';
import { _CrowdState } from '../../playback/crowd_state';
import { GatNodePlacement } from './gat_node_placement';
import { GatPlacement } from './gat_placement';
import { _NodeFollower } from './node_follower';

/** Decides when a crowd's placement is applied, and applies it. */
export class _Placer extends RefCounted {
  placement: GatPlacement | null = null;
  /** While true, saved transforms are on their way, so nothing is laid out. */
  is_restoring: boolean = false;
  /** What was wrong with the latest layout, for the editor. */
  problem: string = '';
  shortcoming: string = '';
  follower: _NodeFollower | null = null;
  _crowd: Node3D;
  _state: _CrowdState;
  // The layout waits for the tree, or for a node that may be added before the frame ends.
  _is_due: boolean = false;

  constructor(crowd: Node3D, state: _CrowdState) {
    super();
    this._crowd = crowd;
    this._state = state;
  }

  set_placement(value: GatPlacement | null): void {
    if (value === this.placement) return;
    if (this.placement !== null) this.placement.changed.disconnect(this.request);
    this.placement = value;
    if (value !== null) value.changed.connect(this.request);
    this.request();
  }

  /** Lays the instances out now if it can, and else as soon as it can. */
  request(): void {
    if (this.is_restoring) return;
    this.apply();
    if (this.problem === '') return;
    // Properties may be set in any order, so a problem counts only if it lasts the frame.
    this._is_due = true;
    this._retry.call_deferred();
  }

  /** Leaves the instances where a scene, an undo or a saved state has just put them. */
  keep_transforms(): void {
    this.is_restoring = false;
    this._is_due = false;
  }

  /** Call when the crowd and the rest of its scene have entered the tree. */
  enter_tree(): void {
    this.is_restoring = false;
    if (this._is_due || (this.follower === null && this._follows())) this.request();
  }

  apply(): void {
    this.stop_following();
    this.problem = '';
    this.shortcoming = '';
    const placement: GatPlacement | null = this.placement;
    this._is_due =
      placement !== null && this.find_blocker() === '' && placement._needs_tree() && !this._crowd.is_inside_tree();
    if (placement !== null && !this._is_due) this._lay_out(placement);
  }

  /** For the inspector's button. The editor's classes are called by name, since an exported game has none. */
  apply_with_undo(): void {
    const editor: GodotObject = Engine.get_singleton('EditorInterface') as GodotObject;
    const history: GodotObject = editor.call('get_editor_undo_redo') as GodotObject;
    history.call('create_action', 'Apply Placement');
    history.call('add_do_method', this._crowd, 'apply_placement');
    for (const property of _Placer.LAYOUT_PROPERTIES)
      history.call('add_undo_property', this._crowd, property, this._crowd.get(property));
    history.call('commit_action');
  }

  /** Why the placement could not be applied now, as far as can be told without trying. */
  find_blocker(): string {
    const placement: GatPlacement | null = this.placement;
    if (placement === null) return '';
    if (Engine.is_editor_hint() && !(placement.get_script() as Script).is_tool())
      return 'its script does not run in the editor. Put @tool on its first line, and reload the scene.';
    if (!placement._needs_tree() || !this._crowd.is_inside_tree()) return '';
    if (this._crowd.global_basis.determinant() === 0.0)
      return 'the crowd is scaled to nothing. Give it a scale above 0.';
    return placement._find_problem(this._crowd);
  }

  report(): void {
    if (this.problem !== '') push_error(`Cannot apply the placement of "${this._crowd.name}": ${this.problem}`);
  }

  stop_following(): void {
    if (this.follower !== null) this.follower.release();
    this.follower = null;
  }

  _retry(): void {
    if (!this._is_due || !is_instance_valid(this._crowd)) return;
    this.apply();
    if (!Engine.is_editor_hint()) this.report();
  }

  _follows(): boolean {
    return this.placement instanceof GatNodePlacement && (this.placement.follow || Engine.is_editor_hint());
  }

  _lay_out(placement: GatPlacement): void {
    this.problem = this.find_blocker();
    if (this.problem !== '') return;
    const transforms: Transform3D[] = placement._lay_out(this._crowd, this._state.core.get_count());
    this.problem = placement._problem;
    this.shortcoming = placement._shortcoming;
    const rows: PackedFloat32Array = this._write_rows(transforms);
    if (this.problem !== '') return;
    // Each node needs its instance, so removed ids come back.
    if (placement instanceof GatNodePlacement)
      while (this._state.core.count_free_ids() > 0) this._state.add_instance(Transform3D.IDENTITY);
    this._state.core.set_count(transforms.size());
    this._state.set_rows(rows, 0);
    this._state.core.teleport(0, transforms.size());
    if (!this._follows()) return;
    this.follower = new _NodeFollower(this._crowd, this._state, placement as GatNodePlacement);
    this.follower.connect('nodes_changed', this.request, GodotObject.CONNECT_DEFERRED);
  }

  _write_rows(transforms: Transform3D[]): PackedFloat32Array {
    const rows: PackedFloat32Array = PackedFloat32Array();
    if (transforms.size() > _Format.MAX_INSTANCES) {
      this.problem = `it gives ${transforms.size()} transforms. Give at most ${_Format.MAX_INSTANCES}.`;
      return rows;
    }
    rows.resize(transforms.size() * _Layout.MATRIX_WORDS);
    for (const id of range(transforms.size())) {
      if (!transforms[id].is_finite())
        this.problem = `it puts instance ${id} at ${transforms[id]}. Give finite numbers.`;
      _Words.write_transform(rows, id * _Layout.MATRIX_WORDS, transforms[id]);
    }
    return rows;
  }
}

export namespace _Placer {
  /** The crowd's properties that a layout changes, in the order in which to restore them. */
  export const LAYOUT_PROPERTIES: string[] = ['instance_count', '_instance_rows', '_removed_ids'];
}
