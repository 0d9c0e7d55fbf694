import { GatClipOptions } from '../../bake/gat_clip_options';
import { _ClipEdits } from './clip_edits';
import { _Document } from './document';
import { _Widgets } from './widgets';

/** The whole of the selected clip's source, with the range that is taken, the events and the playhead. */
export class _Timeline extends Control {
  /** The event is -1 for a new one at that time. */
  name_wanted = gd.signal<[event: int, time: float]>();

  _document: _Document;
  _edits: _ClipEdits;
  _menu: PopupMenu = new PopupMenu();
  // What the mouse holds or the menu is for: an event's index, or one of the constants.
  _held: int = _Timeline.NOTHING;
  _held_time: float = 0.0;
  _is_dragging: boolean = false;
  _drawn_playhead: float = 0.0;

  constructor(document: _Document, edits: _ClipEdits) {
    super();
    this._document = document;
    this._edits = edits;
    this.custom_minimum_size = Vector2(0, _Widgets.scaled(46));
    this.clip_contents = true;
    this.focus_mode = Control.FOCUS_ALL;
    this.accessibility_name = 'Timeline';
    this.tooltip_text =
      'Click to scrub, or step with the arrow keys. Drag the ends to trim. Double-click to add or rename an event, and right-click for more.';
    this._menu.id_pressed.connect(this._choose);
    this.add_child(this._menu);
    document.changed.connect(this.queue_redraw);
  }

  x_of(time: float): float {
    return remap(time, 0.0, this._find_length(), this._find_margin(), this.size.x - this._find_margin());
  }

  _process(_delta: float): void {
    if (this._drawn_playhead !== this._document.playhead) this.queue_redraw();
  }

  _gui_input(event: InputEvent): void {
    if (this._find_length() <= 0.0) return;
    if (event instanceof InputEventMouseButton) this._click(event);
    if (event instanceof InputEventKey && event.pressed) this._take_key(event);
    if (!(event instanceof InputEventMouseMotion)) return;
    if ((event.button_mask & MouseButtonMask.MOUSE_BUTTON_MASK_LEFT) !== 0 && this._held !== _Timeline.NOTHING) {
      this._is_dragging = true;
      this._move_to(event.position.x);
    } else {
      const is_over_part: boolean = this._find_part(event.position) !== _Timeline.PLAYHEAD;
      this.mouse_default_cursor_shape = is_over_part ? Control.CURSOR_HSIZE : Control.CURSOR_ARROW;
    }
  }

  /** Delete removes the event at the playhead, and never the node that is selected in the scene. */
  _take_key(key: InputEventKey): void {
    const x: float = this.x_of(this._document.playhead);
    if (key.keycode === Key.KEY_LEFT || key.keycode === Key.KEY_RIGHT) {
      const frame: int = roundi(this._document.playhead * _Timeline.KEY_RATE) + (key.keycode === Key.KEY_LEFT ? -1 : 1);
      this._move_to(this.x_of(frame / _Timeline.KEY_RATE));
    } else if (key.keycode === Key.KEY_DELETE) {
      const part: int = this._find_part(Vector2(x, this.size.y));
      if (part >= 0 && !key.echo) this._edits.change_event('Remove Event', part, {});
    } else return;
    this.accept_event();
  }

  _click(event: InputEventMouseButton): void {
    const is_left: boolean = event.button_index === MouseButton.MOUSE_BUTTON_LEFT;
    if (!event.pressed) {
      if (is_left) this._let_go();
      return;
    }
    if (!is_left && event.button_index !== MouseButton.MOUSE_BUTTON_RIGHT) return;
    this._held = this._find_part(event.position);
    this._move_to(event.position.x);
    if (!this._edits.can_edit()) return;
    if (!is_left) this._open_menu(event.position);
    else if (event.double_click) this._choose(_Timeline.MENU_NAME);
  }

  _move_to(x: float): void {
    const time: float = remap(x, this.x_of(0.0), this.x_of(this._find_length()), 0.0, this._find_length());
    this._held_time = clampf(snappedf(time, _ClipEdits.TIME_STEP), 0.0, this._find_length());
    this._document.playhead = this._held_time;
    this._document.scrubbed.emit();
    this.queue_redraw();
  }

  _let_go(): void {
    const taken: Vector2 = this._find_range();
    const row: GatClipOptions = this._document.get_row() as GatClipOptions;
    if (this._is_dragging && this._held >= 0)
      this._edits.change_event('Move Event', this._held, { time: this._held_time });
    else if (this._is_dragging && this._held === _Timeline.START)
      this._edits.change('Trim Clip', { start_time: snappedf(taken.x, _ClipEdits.TIME_STEP) });
    else if (this._is_dragging && this._held === _Timeline.END)
      this._edits.trim(row.start_time, snappedf(taken.y, _ClipEdits.TIME_STEP));
    this._held = _Timeline.NOTHING;
    this._is_dragging = false;
  }

  _open_menu(at: Vector2): void {
    this._menu.clear();
    this._menu.add_icon_item(
      _Widgets.icon('Marker'),
      this._held >= 0 ? 'Rename Event...' : 'Add Event Here...',
      _Timeline.MENU_NAME,
    );
    if (this._held >= 0) this._menu.add_icon_item(_Widgets.icon('Remove'), 'Remove Event', _Timeline.MENU_REMOVE);
    this._menu.add_separator();
    this._menu.add_icon_item(_Widgets.icon('ActionCut'), 'Split Clip Here', _Timeline.MENU_SPLIT);
    this._menu.popup(Rect2i(Vector2i(gd.ops.add(this.get_screen_position(), at)), Vector2i.ZERO));
  }

  _choose(id: int): void {
    const event: int = maxi(this._held, -1);
    this._held = _Timeline.NOTHING;
    if (id === _Timeline.MENU_NAME) this.name_wanted.emit(event, this._held_time);
    else if (id === _Timeline.MENU_REMOVE) this._edits.change_event('Remove Event', event, {});
    else this._edits.split();
  }

  /** The ruler always scrubs. Below it, an event comes before an end of the range. */
  _find_part(at: Vector2): int {
    if (!this._edits.can_edit() || at.y < this.size.y * _Timeline.RULER_SHARE) return _Timeline.PLAYHEAD;
    const events: Dictionary[] = this._edits.list_events();
    for (const index of range(events.size())) if (this._is_near(at, events[index].get('time') as float)) return index;
    if (this._is_near(at, this._find_range().x)) return _Timeline.START;
    return this._is_near(at, this._find_range().y) ? _Timeline.END : _Timeline.PLAYHEAD;
  }

  _is_near(at: Vector2, time: float): boolean {
    return absf(at.x - this.x_of(time)) <= this._find_margin() * 0.8;
  }

  _find_margin(): float {
    return _Widgets.scaled(10);
  }

  _find_length(): float {
    const row: GatClipOptions | null = this._document.get_row();
    return row === null ? 0.0 : this._document.find_source_length(row);
  }

  /** As it would be if the mouse let go now. */
  _find_range(): Vector2 {
    const row: GatClipOptions = this._document.get_row() as GatClipOptions;
    const taken: Vector2 = Vector2(row.start_time, row._find_end(this._find_length()));
    if (this._is_dragging && this._held === _Timeline.START)
      taken.x = minf(this._held_time, taken.y - _ClipEdits.LEAST_PART);
    if (this._is_dragging && this._held === _Timeline.END)
      taken.y = maxf(this._held_time, taken.x + _ClipEdits.LEAST_PART);
    return taken;
  }

  _draw(): void {
    this._drawn_playhead = this._document.playhead;
    this.draw_style_box(this.get_theme_stylebox('panel', 'TreeSecondary') as StyleBox, Rect2(Vector2.ZERO, this.size));
    if (this._find_length() <= 0.0) return;
    this._draw_ruler();
    const accent: Color = _Widgets.color('accent_color');
    const top: float = this.size.y * _Timeline.RULER_SHARE;
    const height: float = this.size.y - top - _Widgets.scaled(3);
    const left: float = this.x_of(this._find_range().x);
    const right: float = this.x_of(this._find_range().y);
    this.draw_rect(Rect2(left, top, right - left, height), Color(accent, 0.25));
    for (const x of [left, right])
      this.draw_rect(Rect2(x - _Widgets.scaled(2), top, _Widgets.scaled(4), height), accent);
    this._draw_events(top + height / 2.0);
    const playhead: float = this.x_of(this._document.playhead);
    this.draw_line(
      Vector2(playhead, 0),
      Vector2(playhead, this.size.y),
      _Widgets.color('mono_color'),
      _Widgets.scaled(2),
    );
  }

  _draw_ruler(): void {
    const least: float = (this._find_length() * _Widgets.scaled(50)) / maxf(this.size.x, 1.0);
    let step: float = pow(10.0, ceilf(log(least) / log(10.0)));
    if (step / 5.0 >= least) step /= 5.0;
    else if (step / 2.0 >= least) step /= 2.0;
    const color: Color = _Widgets.detected_color();
    const bottom: float = this.size.y * _Timeline.RULER_SHARE;
    for (const tick of range(floori(this._find_length() / step) + 1)) {
      const x: float = this.x_of(tick * step);
      this.draw_line(Vector2(x, bottom * 0.3), Vector2(x, bottom), Color(color, 0.3));
      this._draw_text(String.num(tick * step, 3), Vector2(x + _Widgets.scaled(3), bottom / 2.0), color);
    }
  }

  _draw_events(y: float): void {
    const events: Dictionary[] = this._edits.list_events();
    const first_added: int = events.size() - (this._document.get_row() as GatClipOptions).added_events.size();
    const marker: Texture2D = _Widgets.icon('KeyValue');
    for (const index of range(events.size())) {
      const x: float = this.x_of(
        this._is_dragging && index === this._held ? this._held_time : (events[index].get('time') as float),
      );
      const color: Color = index < first_added ? _Widgets.detected_color() : _Widgets.color('mono_color');
      this.draw_texture(
        marker,
        gd.ops.sub(Vector2(x, y), gd.ops.div(marker.get_size(), 2.0)),
        Color(Color.WHITE, color.a),
      );
      this._draw_text(str(events[index].get('name')), Vector2(x + _Widgets.scaled(8), y), color);
    }
  }

  /** `at` is the middle of the text's left edge. */
  _draw_text(text: string, at: Vector2, color: Color): void {
    const font_size: int = roundi(this.get_theme_font_size('font_size', 'Label') * 0.85);
    const font: Font = this.get_theme_font('font', 'Label') as Font;
    const baseline: Vector2 = Vector2(at.x, at.y + (font.get_ascent(font_size) - font.get_descent(font_size)) / 2.0);
    this.draw_string(font, baseline, text, HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT, -1, font_size, color);
  }
}

export namespace _Timeline {
  export const NOTHING: int = -1;
  export const PLAYHEAD: int = -2;
  export const START: int = -3;
  export const END: int = -4;
  export const MENU_NAME: int = 0;
  export const MENU_REMOVE: int = 1;
  export const MENU_SPLIT: int = 2;
  /** Steps of an arrow key in a second. */
  export const KEY_RATE: float = 30.0;
  export const RULER_SHARE: float = 0.45;
}
