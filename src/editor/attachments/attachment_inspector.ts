import { GatAttachment } from '../../data/gat_attachment';
import { _Widgets } from '../dock/widgets';

/** Gives an attachment in the inspector the button that brings up its gizmo, and so knows which ones are open there. */
export class _AttachmentInspector extends EditorInspectorPlugin {
  gizmo_wanted = gd.signal<[attachment: GatAttachment]>();

  _shown: Dictionary<Button, GatAttachment> = Dictionary();

  list_open(): GatAttachment[] {
    const open: GatAttachment[] = [];
    for (const button of this._shown.keys()) if (button.is_visible_in_tree()) open.append(this._shown.get(button));
    return open;
  }

  _can_handle(object: GodotObject): boolean {
    return object instanceof GatAttachment;
  }

  _parse_begin(object: GodotObject): void {
    const button: Button = new Button();
    button.text = 'Place in Viewport';
    button.tooltip_text =
      'Move, turn and scale this attachment in the 3D viewport, on an instance near the middle of the view.\nYou can also click it there, on any instance.';
    button.icon = _Widgets.icon('ToolMove');
    button.theme_type_variation = StringName('InspectorActionButton');
    button.size_flags_horizontal = Control.SIZE_SHRINK_CENTER;
    button.pressed.connect(() => this.gizmo_wanted.emit(object as GatAttachment));
    button.tree_entered.connect(() => this._shown.set(button, object as GatAttachment));
    button.tree_exiting.connect(() => this._shown.erase(button));
    this.add_custom_control(button);
  }
}
