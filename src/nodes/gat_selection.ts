import { _SelectionMoving } from './selection/selection_moving';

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
export class GatSelection extends _SelectionMoving {}
