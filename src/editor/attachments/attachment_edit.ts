import { GatAttachment } from '../../data/gat_attachment';

/** One drag of an attachment's gizmo. */
export class _AttachmentEdit extends RefCounted {
  _attachment: GatAttachment;
  // By property, in the order in which undo sets them.
  _before: Dictionary<string, unknown> = {};

  constructor(attachment: GatAttachment) {
    super();
    this._attachment = attachment;
    const properties: PackedStringArray = PackedStringArray(GatAttachment._METRIC_PROPERTIES);
    properties.append_array(attachment._get_linked_undo_properties('position', null));
    for (const property of properties) this._before.set(property, attachment.get(property));
  }

  /** Takes its place in metres. What the drag leaves alone keeps its very numbers. */
  place(metric: Transform3D): void {
    if (!metric.is_finite() || metric.basis.determinant() === 0.0) return;
    const position = this._before.get('position') as Vector3;
    const rotation = this._before.get('rotation') as Vector3;
    const scale = this._before.get('scale') as Vector3;
    // A mirror stays on the axis that has it.
    let signs: Vector3 = scale.sign();
    if (signs.x * signs.y * signs.z * metric.basis.determinant() < 0.0) signs = gd.ops.mul(signs, -1.0);
    const turn: Basis = gd.ops.mul(metric.basis, Basis.from_scale(signs)).orthonormalized();
    const stretch: Vector3 = gd.ops.mul(metric.basis.get_scale().abs(), signs);
    const old_turn: Basis = Basis.from_euler(rotation);
    const is_turned: boolean =
      turn.x.distance_to(old_turn.x) + turn.y.distance_to(old_turn.y) > _AttachmentEdit.ROUNDING;
    const is_scaled: boolean = stretch.distance_to(scale) > scale.length() * _AttachmentEdit.ROUNDING;
    const moved: Vector3 = position;
    for (const axis of range(3))
      if (absf(metric.origin[axis] - position[axis]) > _AttachmentEdit.ROUNDING) moved[axis] = metric.origin[axis];
    this._attachment.position = moved;
    this._attachment.rotation = is_turned ? turn.get_euler() : rotation;
    this._attachment.scale = is_scaled ? stretch : scale;
  }

  cancel(): void {
    for (const property of this._before.keys()) this._attachment.set(property, this._before.get(property));
  }

  commit(): void {
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.create_action('Place Attachment', UndoRedo.MERGE_DISABLE, this._attachment);
    for (const property of GatAttachment._METRIC_PROPERTIES)
      history.add_do_property(this._attachment, property, this._attachment.get(property));
    for (const property of this._before.keys())
      history.add_undo_property(this._attachment, property, this._before.get(property));
    history.commit_action();
  }
}

export namespace _AttachmentEdit {
  /** A smaller change is only the rounding of the way through the crowd's space. */
  export const ROUNDING: float = 0.0001;
}
