import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Weights } from '../weights';
import { _GraphNode } from './graph_node';

/** A node with others beneath it. */
export class _Branch extends _GraphNode {
  inputs: _GraphNode[] = [];
  /** How many of them can have weight at once. */
  most_at_once: int = 1;
  /** While false, an input with no weight stands still. */
  is_synced: boolean = false;
  /** The number of its filter, or -1. */
  filter: int = -1;

  /** Takes its settings from the engine's node. `path` and `inputs` are set. */
  read(_source: AnimationNode, _plan: _Plan): void {}

  count_layers(plan: _Plan, parts: PackedFloat64Array): int {
    const counts: PackedInt32Array = PackedInt32Array();
    for (const index of range(this.inputs.size()))
      counts.append(this.inputs[index].count_layers(plan, this.find_widest(plan, parts, index)));
    counts.sort();
    let total: int = 0;
    for (const count of counts.slice(-this.most_at_once)) total += count;
    if (total > _Plan.MOST_LAYERS) {
      const cause: string = `can need ${total} layers at once, and an instance has ${_Plan.MOST_LAYERS}.`;
      plan.refuse(this.path, `${cause} Blend fewer clips beneath it, or use fewer different filters above it.`);
    }
    return total;
  }

  /** The most parts that an input can be given. */
  find_widest(_plan: _Plan, parts: PackedFloat64Array, _index: int): PackedFloat64Array {
    return parts;
  }

  /** The joint groups that its filter names. */
  find_groups(filters: PackedInt64Array): int {
    return this.filter < 0 ? _Weights.ALL : filters[this.filter];
  }

  /** The role of an input that is laid over another. */
  lay_over(role: int, is_added: boolean): int {
    return is_added || this.filter >= 0 ? role | _Walk.OVERLAY : role;
  }

  /** A fade is often timed to end with the input that it leaves, whose state machines must still get to their End. */
  take_leave(walk: _Walk, index: int): void {
    this.inputs[index].visit(walk, 0.0, _Walk.NO_SEEK, PackedFloat64Array(), 0);
  }

  /** Visits an input that follows `is_synced`. */
  visit_input(walk: _Walk, index: int, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const is_running: boolean = this.is_synced || _Weights.moves_any(walk, parts);
    return this.inputs[index].visit(walk, is_running ? speed : 0.0, seek, parts, role);
  }
}
