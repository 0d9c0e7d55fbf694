import { _Format } from '../../data/format';
import { _Layout } from '../../data/layout';
import { _Words } from '../../data/words';
import { _CrowdState } from '../../playback/crowd_state';
import { _HandEdits } from '../edits/hand_edits';
import { GatNodePlacement } from './gat_node_placement';
import { GatPlacement } from './gat_placement';
import { _NodeFollower } from './node_follower';
import { _Sharing } from './sharing';
import { _SourceReader } from './source_reader';

/** Decides when a crowd's placement is applied, and applies it. */
export class _Placer extends RefCounted {
  placement: GatPlacement | null = null;
  /** While true, saved transforms are on their way, so nothing is laid out. */
  is_restoring: boolean = false;
  /** What was wrong with the latest layout, for the editor. */
  problem: string = '';
  shortcoming: string = '';
  follower: _NodeFollower | null = null;
  hand_edits: _HandEdits;
  // A shared layout gave this crowd no instance, which a saved scene must not take for no layout.
  _is_left_empty: boolean = false;
  _crowd: Node3D;
  _state: _CrowdState;
  // The layout waits for the tree, or for a node that may be added before the frame ends.
  _is_due: boolean = false;
  _was_shared: boolean = false;
  // How many the crowd had before its placement was shared, for when that is undone. 0 while it is not shared.
  _own_count: int = 0;
  _reader: _SourceReader | null = null;
  // In the editor, a hash of what the layout was made from. 0 takes the next one as that.
  _sources: int = 0;

  constructor(crowd: Node3D, state: _CrowdState) {
    super();
    this._crowd = crowd;
    this._state = state;
    this.hand_edits = new _HandEdits(crowd, state);
  }

  set_placement(value: GatPlacement | null): void {
    if (value === this.placement) return;
    let others: Node3D[] = [];
    if (this.placement !== null) {
      this.placement.changed.disconnect(this._follow_settings);
      others = this._list_sharers();
      others.erase(this._crowd);
    }
    this.placement = value;
    this.hand_edits.follow_placement(value);
    this._note_nodes();
    this._own_count = 0;
    this._is_left_empty = false;
    this._was_shared = value !== null && value.share_between_crowds;
    if (value !== null) value.changed.connect(this._follow_settings);
    this.request();
    if (!others.is_empty()) this._get_placer(others[0]).call('request');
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
    this._sources = 0;
  }

  /** Call when the crowd and the rest of its scene have entered the tree. */
  enter_tree(): void {
    this.hand_edits.loaded_count = -1;
    if (this.is_restoring && this._state.core.get_count() === 0) this._is_left_empty = true;
    this.is_restoring = false;
    if (this._is_due || (this.follower === null && this._follows())) this.request();
  }

  /** For the editor to call now and then. Lays out again if a node or a resource that the layout is made from has changed. */
  follow_sources(): void {
    if (this.placement === null || !this._crowd.is_inside_tree() || this.is_restoring) return;
    const sources: int = this._hash_sources();
    const has_changed: boolean = this._sources !== 0 && sources !== this._sources;
    this._sources = sources;
    if (has_changed) this.apply();
  }

  /** Whether there is a layout for a scene to keep. */
  has_layout(): boolean {
    if (this.placement === null) return false;
    return this._state.core.get_count() > 0 ? this._state.core.was_placed() : this._is_left_empty;
  }

  /** Whether the placement, and not the user, decides the crowd's count. */
  sets_count(): boolean {
    const placement: GatPlacement | null = this.placement;
    return placement !== null && this._runs(placement) && (placement.share_between_crowds || placement._sets_count());
  }

  apply(): void {
    this.stop_following();
    this.problem = '';
    this.shortcoming = '';
    const placement: GatPlacement | null = this.placement;
    this._is_due =
      placement !== null && this.find_blocker() === '' && this._needs_tree(placement) && !this._crowd.is_inside_tree();
    if (placement !== null && !this._is_due) this._lay_out(placement);
    if (placement === null || this._is_due || this.problem !== '') this.hand_edits.follow_count();
  }

  /** For the inspector's button. The editor's classes are called by name, since an exported game has none. */
  apply_with_undo(): void {
    const editor: GodotObject = Engine.get_singleton('EditorInterface') as GodotObject;
    const history: GodotObject = editor.call('get_editor_undo_redo') as GodotObject;
    history.call('create_action', 'Apply Placement');
    history.call('add_do_method', this._crowd, 'apply_placement');
    for (const crowd of this._list_sharers())
      for (const property of _Placer.LAYOUT_PROPERTIES)
        history.call('add_undo_property', crowd, property, crowd.get(property));
    history.call('commit_action');
  }

  /** Why the placement could not be applied now, as far as can be told without trying. */
  find_blocker(): string {
    const placement: GatPlacement | null = this.placement;
    if (placement === null) return '';
    if (!this._runs(placement))
      return 'its script does not run in the editor. Put @tool on its first line, and reload the scene.';
    if (!this._needs_tree(placement) || !this._crowd.is_inside_tree()) return '';
    if (this._crowd.global_basis.determinant() === 0.0)
      return 'the crowd is scaled to nothing. Give it a scale above 0.';
    const sharing: _Sharing = new _Sharing(this._crowd, placement);
    const first: Node3D = sharing.crowds[0];
    for (const problem of [sharing.find_problem(), placement._find_problem(first), placement._find_lost_node(first)])
      if (problem !== '') return problem;
    return '';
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

  _runs(placement: GatPlacement): boolean {
    return !Engine.is_editor_hint() || (placement.get_script() as Script).is_tool();
  }

  _needs_tree(placement: GatPlacement): boolean {
    return placement._needs_tree() || placement._refers_to_nodes();
  }

  _follows(): boolean {
    const placement: GatPlacement | null = this.placement;
    if (!(placement instanceof GatNodePlacement)) return false;
    return placement.follow || (Engine.is_editor_hint() && this._runs(placement) && placement._is_one_to_one());
  }

  // A filtered or shared layout of nodes has no node for each id, so it is edited like any other.
  _note_nodes(): void {
    const placement: GatPlacement | null = this.placement;
    this.hand_edits.is_on_nodes =
      placement instanceof GatNodePlacement && (!this._runs(placement) || placement._is_one_to_one());
  }

  // All who share a placement hear of an edit, and the first lays out for all.
  _follow_settings(): void {
    const is_shared: boolean = (this.placement as GatPlacement).share_between_crowds;
    if (Engine.is_editor_hint() && is_shared !== this._was_shared) this._crowd.notify_property_list_changed();
    this._was_shared = is_shared;
    if (this._list_sharers()[0] === this._crowd) this.request();
  }

  _list_sharers(): Node3D[] {
    return new _Sharing(this._crowd, this.placement as GatPlacement).crowds;
  }

  _get_placer(crowd: Node3D): RefCounted {
    return crowd.get('_gat_placer') as RefCounted;
  }

  _hash_sources(): int {
    const placement = this.placement as GatPlacement;
    if (!Engine.is_editor_hint() || !this._crowd.is_inside_tree() || !this._runs(placement) || this._follows())
      return 0;
    if (this._reader === null) this._reader = new _SourceReader();
    return this._reader.read_layout(placement, this._list_sharers());
  }

  _lay_out(placement: GatPlacement): void {
    const sharing: _Sharing = new _Sharing(this._crowd, placement);
    let problem: string = this.find_blocker();
    let shortcoming: string = '';
    let places: Transform3D[] = [];
    if (problem === '') {
      const is_shared: boolean = placement.share_between_crowds;
      const own_count: int = this._own_count > 0 ? this._own_count : this.hand_edits.count_laid_out();
      places = placement._lay_out(sharing.crowds[0], is_shared ? placement.shared_count : own_count);
      problem = placement._problem;
      shortcoming = placement._shortcoming;
      if (shortcoming === '' && is_shared && sharing.crowds.size() === 1) shortcoming = _Placer.ALONE;
    }
    const parts: unknown[] = problem === '' ? sharing.split(places) : [];
    for (const index of range(sharing.crowds.size())) {
      const placer: RefCounted = this._get_placer(sharing.crowds[index]);
      placer.call('_note_outcome', problem, shortcoming);
      if (problem === '') placer.call('_take', placement, parts[index]);
    }
  }

  _note_outcome(problem: string, shortcoming: string): void {
    this.stop_following();
    this.problem = problem;
    this.shortcoming = shortcoming;
    this._sources = this._hash_sources();
    if (problem === '') this._is_due = false;
  }

  /** Puts this crowd's instances on its part of a layout. */
  _take(placement: GatPlacement, transforms: Transform3D[]): void {
    this._is_left_empty = placement.share_between_crowds && transforms.is_empty();
    const rows: PackedFloat32Array = this._write_rows(transforms);
    if (this.problem !== '') return;
    // Each node needs its instance, so removed ids come back.
    if (placement instanceof GatNodePlacement)
      while (this._state.core.count_free_ids() > 0) this._state.add_instance(Transform3D.IDENTITY);
    if (!placement.share_between_crowds) this._own_count = 0;
    else if (this._own_count === 0) this._own_count = this.hand_edits.count_laid_out();
    this._note_nodes();
    this.hand_edits.lay_over(rows);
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
  export const ALONE: string =
    'No other crowd shares its placement. Duplicate this node and change the Character, or turn off Share Between Crowds.';
  /** The crowd's properties that a layout changes, in the order in which to restore them. */
  export const LAYOUT_PROPERTIES: string[] = [
    '_has_saved_layout',
    'instance_count',
    '_instance_rows',
    '_removed_ids',
    '_hand_edits',
  ];
}
