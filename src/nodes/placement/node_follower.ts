import { _Columns } from '../../core/space/columns';
import { _CrowdState } from '../../playback/crowd_state';
import { GatNodePlacement } from './gat_node_placement';
import { _NodeWatcher } from './node_watcher';

/** Keeps a crowd's instances on the nodes of a placement. Call `release` when done. */
export class _NodeFollower extends RefCounted {
  /** In the editor, a node came or went. The crowd lays itself out again, so that a saved scene has no gaps in its ids. */
  nodes_changed = gd.signal();

  _crowd: Node3D;
  _state: _CrowdState;
  _placement: GatNodePlacement;
  // Nodes and watchers are kept by object id, since they may be freed at any time.
  _watchers: Dictionary<int, int> = {};
  _ids: Dictionary<int, int> = {};
  _nodes: Dictionary<int, int> = {};
  _crowd_watcher: _NodeWatcher = new _NodeWatcher();
  // The instances whose nodes moved. They are placed in one call, when the tick or the frame ends.
  _moved: PackedInt32Array = PackedInt32Array();
  // Nodes that entered or left the tree. They are looked at when the frame ends, so one that only changed parent stays.
  _unsettled: Dictionary<int, boolean> = {};

  /** The crowd must be in the tree, with an instance for each node. */
  constructor(crowd: Node3D, state: _CrowdState, placement: GatNodePlacement) {
    super();
    this._crowd = crowd;
    this._state = state;
    this._placement = placement;
    const nodes: Node3D[] = placement._list_nodes(crowd);
    for (const id of range(nodes.size())) this._watch(nodes[id], id);
    this._crowd_watcher.moved.connect(this._note_all);
    this._crowd_watcher.watch(crowd);
    crowd.get_tree().node_added.connect(this._note_node);
    crowd.connect('tree_entered', this._settle, GodotObject.CONNECT_DEFERRED);
    state.instance_removed.connect(this._forget);
  }

  release(): void {
    for (const id of this._nodes.keys()) this._forget(id);
    if (is_instance_valid(this._crowd_watcher)) this._crowd_watcher.queue_free();
  }

  find_node(id: int): Node3D | null {
    return instance_from_id(this._nodes.get(id, 0)) as Node3D | null;
  }

  /** -1 if no instance follows the node. One that entered the tree in this frame gets its instance now. */
  find_id(node: Node): int {
    if (this._unsettled.has(node.get_instance_id())) this._settle();
    return this._ids.get(node.get_instance_id(), -1);
  }

  _watch(node: Node3D, id: int): void {
    const watcher: _NodeWatcher = new _NodeWatcher();
    watcher.id = id;
    watcher.variation = this._placement._find_variation(id);
    this._watchers.set(id, watcher.get_instance_id());
    this._nodes.set(id, node.get_instance_id());
    this._ids.set(node.get_instance_id(), id);
    watcher.watch(node);
    watcher.moved.connect(this._note_move);
    watcher.jumped.connect(this._jump);
    watcher.visibility_changed.connect(this._show.bind(watcher));
    watcher.tree_exiting.connect(this._unsettle.bind(node.get_instance_id()));
    if (!watcher.is_visible_in_tree()) this._show(watcher);
  }

  _forget(id: int): void {
    if (!this._nodes.has(id)) return;
    const watcher: _NodeWatcher | null = this._find_watcher(id);
    if (watcher !== null) {
      watcher.set_block_signals(true);
      watcher.queue_free();
      if (!watcher.is_visible_in_tree()) this._state.core.set_shown(PackedInt32Array([id]), true);
    }
    this._ids.erase(this._nodes.get(id));
    this._nodes.erase(id);
    this._watchers.erase(id);
  }

  _find_watcher(id: int): _NodeWatcher | null {
    return instance_from_id(this._watchers.get(id, 0)) as _NodeWatcher | null;
  }

  _note_move(watcher: Node3D): void {
    if (this._moved.is_empty()) this._place_moved.call_deferred();
    this._moved.append((watcher as _NodeWatcher).id);
  }

  _note_all(crowd_watcher: Node3D): void {
    if (!crowd_watcher.global_transform.is_finite()) return;
    if (this._moved.is_empty()) this._place_moved.call_deferred();
    this._moved = PackedInt32Array(this._watchers.keys());
  }

  _place_moved(): void {
    const ids: PackedInt32Array = this._moved;
    this._moved = PackedInt32Array();
    this._place(ids);
  }

  _jump(watcher: Node3D): void {
    const id: int = (watcher as _NodeWatcher).id;
    this._place(PackedInt32Array([id]));
    this._state.core.teleport(id, 1);
  }

  _place(ids: PackedInt32Array): void {
    const can_place: boolean =
      is_instance_valid(this._crowd) && this._crowd.is_inside_tree() && this._crowd.global_basis.determinant() !== 0.0;
    const inverse: Transform3D = can_place ? this._crowd.global_transform.affine_inverse() : Transform3D.IDENTITY;
    const count: int = this._state.core.get_count();
    const placed: PackedInt32Array = PackedInt32Array();
    const axes: PackedVector3Array = PackedVector3Array();
    for (const id of ids) {
      const watcher: _NodeWatcher | null = this._find_watcher(id);
      if (watcher === null || !watcher.is_inside_tree()) continue;
      // Reading the transform is also what has the engine report the next move.
      const place: Transform3D = gd.ops.mul(inverse, gd.ops.mul(watcher.global_transform, watcher.variation));
      if (!can_place || id >= count || !place.is_finite()) continue;
      placed.append(id);
      axes.append(place.basis.x);
      axes.append(place.basis.y);
      axes.append(place.basis.z);
      axes.append(place.origin);
    }
    this._state.ticks.announce();
    this._state.core.write_column_bytes(_Columns.AXES, placed, axes.to_byte_array());
  }

  _show(watcher: _NodeWatcher): void {
    this._state.core.set_shown(PackedInt32Array([watcher.id]), watcher.is_visible_in_tree());
  }

  // A node may yet join the group in its _ready.
  _note_node(node: Node): void {
    if (node instanceof Node3D && !(node instanceof _NodeWatcher)) this._unsettle(node.get_instance_id());
  }

  _unsettle(node_id: int): void {
    if (this._unsettled.is_empty()) this._settle.call_deferred();
    this._unsettled.set(node_id, true);
  }

  _settle(): void {
    if (!is_instance_valid(this._crowd) || !this._crowd.is_inside_tree()) return;
    const node_ids = this._unsettled.keys();
    this._unsettled.clear();
    for (const node_id of node_ids) {
      const node = instance_from_id(node_id) as Node3D | null;
      const belongs: boolean = node !== null && this._placement._gathers(this._crowd, node);
      if (belongs === this._ids.has(node_id)) continue;
      if (Engine.is_editor_hint()) {
        this.nodes_changed.emit();
        return;
      }
      if (belongs) this._add(node as Node3D);
      else if (this._state.core.has_instance(this._ids.get(node_id)))
        this._state.remove_instance(this._ids.get(node_id));
      else this._forget(this._ids.get(node_id));
    }
  }

  _add(node: Node3D): void {
    const id: int = this._state.add_instance(Transform3D.IDENTITY);
    this._forget(id);
    this._watch(node, id);
    this._jump(this._find_watcher(id) as _NodeWatcher);
  }
}
