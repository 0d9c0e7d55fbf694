import { _GroundSettings } from './ground_settings';
import { _GroundSource } from './ground_source';

/** The sources of one kind. Most nodes send no signal when they change, so it looks at them in turn, a few in each step. */
export class _SourceList extends RefCounted {
  /** By the id of its node. */
  sources: Dictionary<int, _GroundSource> = {};
  _turns: int;
  _ids: unknown[] = [];
  _next: int = 0;
  _has_new_members: boolean = false;
  _has_lost_commands: boolean = false;
  // Those that are looked at out of turn: new ones, and restless ones.
  _urgent: Dictionary<int, _GroundSource> = {};

  /** `turns` is how many it looks at in a step. */
  constructor(turns: int) {
    super();
    this._turns = turns;
  }

  add(node: Node3D, source: _GroundSource): void {
    source.watch(node);
    this.sources.set(node.get_instance_id(), source);
    this._urgent.set(node.get_instance_id(), source);
    this._has_new_members = true;
  }

  remove(id: int): void {
    if (!this.sources.has(id)) return;
    const source: _GroundSource = this.sources.get(id);
    if (!source.commands.is_empty()) this._has_lost_commands = true;
    this.sources.erase(id);
    this._urgent.erase(id);
    this._has_new_members = true;
  }

  /** Has the next `look` take them all, and read them again if `is_stale`. */
  hurry(is_stale: boolean): void {
    this._urgent = this.sources.duplicate();
    if (is_stale) for (const source of this.sources.values()) source.spoil();
  }

  /** Returns whether any commands changed. */
  look(settings: _GroundSettings): boolean {
    let has_changed: boolean = this._has_lost_commands;
    this._has_lost_commands = false;
    if (this._has_new_members) this._ids = this.sources.keys();
    this._has_new_members = false;
    for (const _turn of range(mini(this._turns, this._ids.size()))) {
      this._next = (this._next + 1) % this._ids.size();
      this._urgent.set(this._ids[this._next] as int, this.sources.get(this._ids[this._next] as int));
    }
    const due: Dictionary<int, _GroundSource> = this._urgent;
    this._urgent = {};
    for (const id of due.keys()) {
      const source: _GroundSource = due.get(id);
      if (source.look(settings)) has_changed = true;
      if (source.restless_looks > 0) this._urgent.set(id, source);
    }
    return has_changed;
  }

  /** In the order of the tree, the result does not depend on when each node came. */
  list_commands(is_in_tree_order: boolean): Callable[] {
    const used: _GroundSource[] = [];
    for (const source of this.sources.values()) if (!source.commands.is_empty()) used.append(source);
    if (is_in_tree_order)
      used.sort_custom((a: _GroundSource, b: _GroundSource) => b.get_watched().is_greater_than(a.get_watched()));
    const commands: Callable[] = [];
    for (const source of used) commands.append_array(source.commands);
    return commands;
  }
}
