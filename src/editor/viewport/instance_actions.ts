import { _EditRecord } from '../../nodes/edits/edit_record';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _Widgets } from '../dock/widgets';
import { _HandSession } from './hand_session';
import { _SceneSurfaces } from './scene_surfaces';

/** What can be done to the selected instances. Each is one step of undo. */
export class _InstanceActions extends RefCounted {
  _session: _HandSession;

  constructor(session: _HandSession) {
    super();
    this._session = session;
  }

  /** `places` are in the crowd's space, by id. An instance that follows a node is moved by moving the node. */
  move(places: Dictionary<int, Transform3D>, action: string, merges: boolean = false): void {
    const crowd: GatMultiMeshInstance3D = this._session.get_crowd();
    const draft: _EditRecord = this._session.begin();
    const node_places: Dictionary<Node3D, Transform3D> = Dictionary();
    for (const id of places.keys()) {
      const now: Transform3D = crowd.get_instance_transform(id);
      const node: Node3D | null = crowd.get_instance_node(id);
      if (!places.get(id).is_finite() || places.get(id).is_equal_approx(now)) continue;
      if (node === null) draft.move(id, places.get(id), now);
      else node_places.set(node, this._carry(node, now, places.get(id)));
    }
    if (node_places.is_empty()) {
      this._session.commit(action, draft, merges);
      return;
    }
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.create_action(action, merges ? UndoRedo.MERGE_ENDS : UndoRedo.MERGE_DISABLE, crowd);
    for (const node of node_places.keys()) {
      history.add_do_property(node, 'global_transform', node_places.get(node));
      history.add_undo_property(node, 'global_transform', node.global_transform);
    }
    history.add_do_method(crowd, '_change_hand_edits', draft.write());
    history.add_undo_method(crowd, '_change_hand_edits', this._session.get_edits().record.write());
    history.commit_action();
  }

  reset_places(): void {
    const draft: _EditRecord = this._session.begin();
    for (const id of this._session.selected) draft.send_home(id);
    this._session.commit('Reset Instance Places', draft);
  }

  /** Stands each on the surface below its middle. */
  drop_to_floor(): void {
    const crowd: GatMultiMeshInstance3D = this._session.get_crowd();
    const surfaces: _SceneSurfaces = new _SceneSurfaces(crowd);
    const places: Dictionary<int, Transform3D> = {};
    for (const id of this._session.selected) {
      const place: Transform3D = crowd.get_instance_transform(id);
      const feet: Vector3 = crowd.to_global(place.origin);
      const middle: Vector3 = gd.ops.add(feet, gd.ops.mul(Vector3.UP, _InstanceActions.STEP_UP));
      const bottom: Vector3 = gd.ops.add(feet, gd.ops.mul(Vector3.DOWN, _InstanceActions.LONGEST_DROP));
      if (surfaces.cast(middle, bottom)) places.set(id, Transform3D(place.basis, crowd.to_local(surfaces.point)));
    }
    if (places.is_empty()) _Widgets.tell('There is no surface below the selected instances. Move them over one first.');
    else this.move(places, 'Drop Instances to Floor');
  }

  delete_selected(): void {
    const draft: _EditRecord = this._session.begin();
    let kept: int = 0;
    for (const id of this._session.selected) {
      if (this._session.get_crowd().get_instance_node(id) === null) draft.delete_instance(id);
      else kept += 1;
    }
    if (kept > 0) _Widgets.tell('An instance that stands on a node stays as long as the node does. Delete the node.');
    else this._session.deselect();
    this._session.commit('Delete Instances', draft);
  }

  /** Leaves a painted copy where each stands, with what was chosen for it. */
  duplicate_selected(): void {
    const crowd: GatMultiMeshInstance3D = this._session.get_crowd();
    const draft: _EditRecord = this._session.begin();
    const places: Transform3D[] = [];
    for (const id of this._session.selected) places.append(crowd.get_instance_transform(id));
    const copies: PackedInt32Array = draft.paint(places, crowd.instance_count);
    for (const index of range(copies.size())) {
      const id: int = this._session.selected[index];
      if (draft.looks.has(id)) draft.looks.set(copies[index], draft.looks.get(id).duplicate(true));
    }
    this._session.commit('Duplicate Instances', draft);
  }

  /** `part` is a key of a look, and `name` is empty for a clip or a tint. A null value gives it back to the rules. */
  choose(part: string, name: string, value: unknown): void {
    const draft: _EditRecord = this._session.begin();
    for (const id of this._session.selected) {
      const look: Dictionary = draft.looks.get_or_add(id, {}) as Dictionary;
      const holder: Dictionary = name === '' ? look : (look.get_or_add(part, {}) as Dictionary);
      const key: string = name === '' ? part : name;
      if (value === null) holder.erase(key);
      else holder.set(key, value as int);
      if (holder.is_empty()) look.erase(part);
      if (look.is_empty()) draft.looks.erase(id);
    }
    this._session.commit(`Set Instance ${name === '' ? part.capitalize() : name}`, draft, value instanceof Color);
  }

  reset_looks(): void {
    const draft: _EditRecord = this._session.begin();
    for (const id of this._session.selected) draft.looks.erase(id);
    this._session.commit('Reset Instance Looks', draft);
  }

  /** Where a node must go for its instance to get from one place to another. */
  _carry(node: Node3D, start: Transform3D, end: Transform3D): Transform3D {
    const space: Transform3D = this._session.get_crowd().global_transform;
    const shift: Transform3D = gd.ops.mul(gd.ops.mul(space, end), gd.ops.mul(space, start).affine_inverse());
    return gd.ops.mul(shift, node.global_transform);
  }
}

export namespace _InstanceActions {
  /** Metres. An instance that has sunk into the floor by less than this is lifted out. */
  export const STEP_UP: float = 1.0;
  export const LONGEST_DROP: float = 500.0;
}
