import { _Order } from '../core/orders/order';
import { _SelectionOrders } from './selection/selection_orders';

/**
 * Gives one command to many instances of a crowd.
 *
 * Get one from [method GatMultiMeshInstance3D.select] or [method GatMultiMeshInstance3D.select_all]. Most methods are the
 * crowd's own without the id. Instances that were removed are passed over. If an id is out of range or an argument is bad,
 * one error is logged and no instance changes.
 * [codeblock]
 * crowd.select_all().play("run", 0.3)
 * crowd.select(crowd.get_instances_in_radius(Vector3(2, 0, 3), 5.0)).play("death", 0.1)
 * [/codeblock]
 */
export class GatSelection extends _SelectionOrders {}

export namespace GatSelection {
  /** Ranks that are wider than they are deep. */
  export const FORMATION_LINE: int = _Order.FORMATION_LINE;
  /** Files that are deeper than they are wide. */
  export const FORMATION_COLUMN: int = _Order.FORMATION_COLUMN;
  /** A triangle with its tip in front. */
  export const FORMATION_WEDGE: int = _Order.FORMATION_WEDGE;
}
