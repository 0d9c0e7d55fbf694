import { _Plan } from '../plan';
import { _Walk } from '../walk';

/** One node of a graph, shared by all instances, whose state is in their words. This one is empty, as Start and End are. */
export class _GraphNode extends RefCounted {
  path: string = '';

  /**
   * Sets the node's clocks going at `speed`, after a seek if there is one, and adds the layers of the clips that have
   * weight. `parts` are its weights, and `role` is passed on to the layers. Returns its lead.
   */
  visit(_walk: _Walk, _speed: float, _seek: float, _parts: PackedFloat64Array, _role: int): int {
    return _Walk.NO_LEAD;
  }

  /** The most layers that it can show at once. */
  count_layers(_plan: _Plan, _parts: PackedFloat64Array): int {
    return 0;
  }
}
