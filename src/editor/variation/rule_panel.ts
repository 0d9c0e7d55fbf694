import { GatAttachment } from '../../data/gat_attachment';
import { GatCharacter } from '../../data/gat_character';
import { GatVariation } from '../../data/variation/gat_variation';
import { _Widgets } from '../dock/widgets';
import { _LookEdits } from './look_edits';

/** The fields of one kind of rule on the Variation page. */
export class _RulePanel extends VBoxContainer {
  /** Which of its kind, where there can be several. */
  index: int = 0;
  _edits: _LookEdits;

  /** `purpose` is one line that says what the rule does. */
  constructor(edits: _LookEdits, purpose: string) {
    super();
    this._edits = edits;
    _Widgets.expand(this);
    const caption: Label = _Widgets.create_caption();
    caption.text = purpose;
    caption.tooltip_text = purpose;
    caption.modulate = Color(Color.WHITE, 0.7);
    this.add_child(caption);
  }

  /** Only while a character is open. The variation is a copy. */
  show_rule(_variation: GatVariation): void {}

  _get_character(): GatCharacter {
    return this._edits.document.character as GatCharacter;
  }

  /** The character's meshes, and the attachments of its crowds in the open scene. */
  _list_wearables(): PackedStringArray {
    const names: PackedStringArray = this._get_character().get_mesh_names();
    const root: Node | null = EditorInterface.get_edited_scene_root();
    if (root === null) return names;
    for (const node of gd.ops.add([root], root.find_children('*', 'GeometryInstance3D', true, false))) {
      if (!(node.get('character') instanceof GatCharacter) || node.get('character') !== this._get_character()) continue;
      for (const attachment of node.get('attachments') as GatAttachment[])
        if (attachment !== null && attachment.name !== '' && !names.has(String(attachment.name)))
          names.append(String(attachment.name));
    }
    return names;
  }

  _add_grid(columns: int): GridContainer {
    const grid: GridContainer = new GridContainer();
    grid.columns = columns;
    this.add_child(grid);
    return grid;
  }

  /** One for each of `count` choices. A weight that is missing counts as 1. */
  static fill_weights(weights: PackedFloat32Array, count: int): PackedFloat32Array {
    const filled: PackedFloat32Array = weights.slice(0, count);
    while (filled.size() < count) filled.append(1.0);
    return filled;
  }
}

export namespace _RulePanel {
  export const WEIGHT_LIMITS: Vector3 = Vector3(0.0, 1000.0, 0.1);
  export const NO_SUCH_MESH: string =
    'The character has no mesh of this name, and no crowd in the open scene has such an attachment.';
}
