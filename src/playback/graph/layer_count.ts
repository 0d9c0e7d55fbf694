import { _Node } from '../../core/graph/node';
import { _Plan } from './plan';

/** Refuses a graph that can need more layers at once than an instance has. */
export class _LayerCount extends RefCounted {
  static check(plan: _Plan): void {
    _LayerCount.count_layers(plan, plan.get_tag(_Node.ROOT), PackedInt64Array([plan.get_tag(_Node.ALL_GROUPS)]));
  }

  /** `parts` are the sets of joint groups in which the node can have different weights. */
  static count_layers(plan: _Plan, node: int, parts: PackedInt64Array): int {
    if (plan.get_tag(node + _Node.KIND) === _Node.KIND_CLIP) return parts.size();
    const counts: PackedInt32Array = PackedInt32Array();
    for (const index of range(plan.get_tag(node + _Node.INPUT_COUNT))) {
      const input: int = plan.get_tag(plan.find_input(node, index));
      counts.append(_LayerCount.count_layers(plan, input, _LayerCount.find_widest(plan, node, parts, index)));
    }
    counts.sort();
    let total: int = 0;
    for (const count of counts.slice(-plan.get_tag(node + _Node.MOST_AT_ONCE))) total += count;
    if (total > _Node.MOST_LAYERS) {
      const cause: string = `can need ${total} layers at once, and an instance has ${_Node.MOST_LAYERS}.`;
      const way_out: string = 'Blend fewer clips beneath it, or use fewer different filters above it.';
      plan.refuse(plan.paths.get(node), `${cause} ${way_out}`);
    }
    return total;
  }

  /** The most parts that an input can be given. */
  static find_widest(plan: _Plan, node: int, parts: PackedInt64Array, index: int): PackedInt64Array {
    if (plan.get_tag(node + _Node.INPUT_COUNT) !== 2 || (index === 0 && plan.get_tag(node + _Node.IS_ADDED) === 1))
      return parts;
    const groups: int = plan.get_tag(node + _Node.GROUPS);
    const widest: PackedInt64Array = PackedInt64Array();
    for (const part of parts) {
      if ((part & groups) !== 0) widest.append(part & groups);
      if (index === 0 && (part & ~groups) !== 0) widest.append(part & ~groups);
    }
    return widest;
  }
}
