import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _Triangles } from '../../data/triangles';
import { _VertexFrames } from '../../data/vertex_frames';
import { _Document } from './document';
import { _Widgets } from './widgets';

/** What the last bake made, and its warnings. Names from the user's files go in as text, never as markup. */
export class _ReportPage extends RichTextLabel {
  _document: _Document;

  constructor(document: _Document) {
    super();
    this.name = StringName('Report');
    this._document = document;
    this.selection_enabled = true;
    this.context_menu_enabled = true;
    this.mouse_filter = Control.MOUSE_FILTER_PASS;
    document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._refresh);
  }

  static summarise(character: GatCharacter): string {
    const rig: GatRig = character.rig as GatRig;
    const frames: _VertexFrames | null = character._vertex_frames;
    if (frames !== null) {
      const stored: string = `${_ReportPage._count(frames.frame_count, 'frame')} of ${frames.column_count} vertices`;
      return `${stored} in ${String.humanize_size(frames.bytes.size())}, ${_ReportPage._count(rig._clips.size(), 'clip')}`;
    }
    let bytes: int = 0;
    for (const clip of rig._clips) bytes += clip._data.size();
    const clips: string = `${_ReportPage._count(rig._clips.size(), 'clip')} in ${String.humanize_size(bytes)}`;
    return `${_ReportPage._count(rig.get_joint_names().size(), 'joint')}, ${clips}, ${_ReportPage._count(character.get_lod_count(), 'level')} of detail`;
  }

  static _count(count: int, noun: string): string {
    return `${count} ${noun}${count === 1 ? '' : 's'}`;
  }

  _refresh(): void {
    const character: GatCharacter | null = this._document.character;
    if (!this.is_visible_in_tree()) return;
    this.clear();
    if (character === null) return;
    for (const warning of this._document.origin.warnings) {
      this.add_image(_Widgets.icon('StatusWarning'));
      this.push_color(_Widgets.color('warning_color'));
      this.add_text(` ${warning}`);
      this.pop();
      this.newline();
    }
    this.add_text(`${_ReportPage.summarise(character)}.`);
    this._begin_table(['Clip', 'Length', 'Frame Rate', 'Size', 'Error', 'Root Motion']);
    for (const clip of (character.rig as GatRig)._clips) this._add_clip(clip);
    this.pop();
    this._begin_table(['Level', 'Triangles', 'Error']);
    for (const level of range(character.get_lod_count())) {
      const triangles: int = _Triangles.count(character._meshes[level]);
      this._add_cells([str(level), str(triangles), this._in_millimetres(character._mesh_errors[level])]);
    }
    this.pop();
  }

  _add_clip(clip: GatClip): void {
    const joint: string = str(this._document.origin.detected.get(clip.resource_name, {}).get('travel_joint', ''));
    this._add_cells([
      clip.resource_name,
      `${String.num(clip.length, 2)} s`,
      `${String.num(clip.frame_rate, 1)} fps`,
      String.humanize_size(clip._data.size()),
      this._in_millimetres(clip.skin_error),
      joint === '' ? '' : `On "${joint}"`,
    ]);
  }

  _in_millimetres(metres: float): string {
    return `${String.num(metres * 1000.0, 2)} mm`;
  }

  _begin_table(titles: string[]): void {
    this.newline();
    this.newline();
    this.push_table(titles.size(), InlineAlignment.INLINE_ALIGNMENT_TOP);
    this._add_cells(titles, _Widgets.color('accent_color'));
  }

  _add_cells(texts: string[], color: Color = Color.TRANSPARENT): void {
    for (const cell of texts) {
      this.push_cell();
      this.set_cell_padding(Rect2(0, 0, _Widgets.scaled(24), 0));
      this.push_color(color.a > 0.0 ? color : _Widgets.color('font_color'));
      this.add_text(cell);
      this.pop();
      this.pop();
    }
  }
}
