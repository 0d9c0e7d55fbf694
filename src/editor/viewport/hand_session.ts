import { _EditRecord } from '../../nodes/edits/edit_record';
import { _HandEdits } from '../../nodes/edits/hand_edits';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';

/** The crowd that is being edited by hand, its selected instances, the tool in use, and undo. */
export class _HandSession extends RefCounted {
  /** The crowd, the selection or the tool is another. */
  changed = gd.signal();

  /** One of the TOOL_ constants. */
  active_tool: int = _HandSession.TOOL_SELECT;
  selected: PackedInt32Array = PackedInt32Array();
  // A scene may be closed before the editor reports that its nodes are no longer selected.
  _crowd_id: int = 0;

  /** A script of the user's own that is no tool script stops the crowd's from running. */
  static is_editable(node: Node): boolean {
    return node instanceof GatMultiMeshInstance3D && (node.get_script() as Script).is_tool();
  }

  has_crowd(): boolean {
    return is_instance_id_valid(this._crowd_id) && this.get_crowd().is_inside_tree();
  }

  get_crowd(): GatMultiMeshInstance3D {
    return instance_from_id(this._crowd_id) as GatMultiMeshInstance3D;
  }

  get_edits(): _HandEdits {
    return this.get_crowd()._gat_placer.hand_edits;
  }

  is_editing(node: Node): boolean {
    return node.get_instance_id() === this._crowd_id;
  }

  /** Takes the crowd that is the only selected node, if there is one. */
  follow_selection(): void {
    const nodes: Node[] = (EditorInterface.get_selection() as EditorSelection).get_selected_nodes();
    const crowd_id: int = nodes.size() === 1 && _HandSession.is_editable(nodes[0]) ? nodes[0].get_instance_id() : 0;
    if (crowd_id === this._crowd_id) return;
    this._redraw();
    this._crowd_id = crowd_id;
    this.selected = PackedInt32Array();
    this.use_tool(_HandSession.TOOL_SELECT);
  }

  use_tool(next_tool: int): void {
    this.active_tool = next_tool;
    if (next_tool !== _HandSession.TOOL_SELECT) this.deselect();
    this._redraw();
    this.changed.emit();
  }

  /** The editor keeps the selection, and the gizmo reports it here. */
  note_selected(ids: PackedInt32Array): void {
    if (ids === this.selected) return;
    this.selected = ids;
    this.changed.emit();
  }

  deselect(): void {
    if (this.has_crowd()) this.get_crowd().clear_subgizmo_selection();
    this.note_selected(PackedInt32Array());
  }

  /** A copy of the crowd's edits, to be changed and given to `commit`. */
  begin(): _EditRecord {
    const draft: _EditRecord = new _EditRecord();
    draft.read(this.get_edits().record.write());
    return draft;
  }

  /** With `merges`, a run of actions of one name is undone as one, such as those of a slider that is dragged. */
  commit(action: string, draft: _EditRecord, merges: boolean = false): void {
    draft.trim(this.get_crowd().instance_count);
    this._record(action, this.get_edits().record.write(), draft.write(), merges);
  }

  /** For edits that the crowd already shows. `before` is what its record wrote before them. */
  commit_shown(action: string, before: Dictionary): void {
    const draft: _EditRecord = this.begin();
    draft.trim(this.get_crowd().instance_count);
    this._record(action, before, draft.write(), false);
  }

  _record(action: string, before: Dictionary, after: Dictionary, merges: boolean): void {
    const crowd: GatMultiMeshInstance3D = this.get_crowd();
    if (after === before) {
      crowd._change_hand_edits(after);
      return;
    }
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.create_action(action, merges ? UndoRedo.MERGE_ENDS : UndoRedo.MERGE_DISABLE, crowd);
    history.add_do_method(crowd, '_change_hand_edits', after);
    history.add_undo_method(crowd, '_change_hand_edits', before);
    history.commit_action();
  }

  _redraw(): void {
    if (this.has_crowd()) this.get_crowd().update_gizmos();
  }
}

export namespace _HandSession {
  export const TOOL_SELECT: int = 0;
  export const TOOL_PAINT: int = 1;
  export const TOOL_ERASE: int = 2;
}
