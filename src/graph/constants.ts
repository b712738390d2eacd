export const NodeMode = { Always: 0, OnEvent: 1, Muted: 2, OnTrigger: 3, Bypassed: 4 } as const
export const SlotSide = { Input: 1, Output: 2 } as const
export const Direction = { Up: 1, Down: 2, Left: 3, Right: 4, Centre: 5 } as const
export const TitleMode = { Normal: 0, None: 1, Transparent: 2, AutoHide: 3 } as const
export const LinkStyle = { Hidden: -1, Straight: 0, Linear: 1, Spline: 2 } as const
export const Shape = { Box: 1, Round: 2, Circle: 3, Card: 4, Arrow: 5, Grid: 6, Hollow: 7 } as const

/**
 * The names under which extensions know the metrics and colours. Read them from `LiteGraph` at
 * each use: themes and extensions change them at run time.
 */
export const DEFAULTS = {
  VERSION: 0.4,
  vueNodesMode: false,
  middle_click_slot_add_default_node: true,
  /** By slot type, the node types to offer for a link from an input, and from an output. */
  slot_types_default_in: {} as Record<string, string[]>,
  slot_types_default_out: {} as Record<string, string[]>,
  CANVAS_GRID_SIZE: 10,
  NODE_TITLE_HEIGHT: 30,
  NODE_TITLE_TEXT_Y: 20,
  NODE_SLOT_HEIGHT: 20,
  NODE_WIDGET_HEIGHT: 20,
  NODE_WIDTH: 140,
  NODE_MIN_WIDTH: 50,
  NODE_COLLAPSED_WIDTH: 80,
  NODE_TEXT_SIZE: 14,
  NODE_SUBTEXT_SIZE: 12,
  GROUP_TEXT_SIZE: 20,
  ROUND_RADIUS: 8,
  NODE_FONT: 'Inter',

  NODE_TITLE_COLOR: '#999',
  NODE_SELECTED_TITLE_COLOR: '#FFF',
  NODE_TEXT_COLOR: '#AAA',
  NODE_DEFAULT_COLOR: '#333',
  NODE_DEFAULT_BGCOLOR: '#353535',
  NODE_DEFAULT_BOXCOLOR: '#666',
  NODE_BOX_OUTLINE_COLOR: '#FFF',
  NODE_ERROR_COLOUR: '#E00',
  NODE_BYPASS_BGCOLOR: '#FF00FF',
  WIDGET_BGCOLOR: '#222',
  WIDGET_OUTLINE_COLOR: '#666',
  WIDGET_TEXT_COLOR: '#DDD',
  WIDGET_SECONDARY_TEXT_COLOR: '#999',
  LINK_COLOR: '#9A9',

  INPUT: SlotSide.Input,
  OUTPUT: SlotSide.Output,
  EVENT: -1,
  ACTION: -1,
  ALWAYS: NodeMode.Always,
  ON_EVENT: NodeMode.OnEvent,
  NEVER: NodeMode.Muted,
  ON_TRIGGER: NodeMode.OnTrigger,
  UP: Direction.Up,
  DOWN: Direction.Down,
  LEFT: Direction.Left,
  RIGHT: Direction.Right,
  CENTER: Direction.Centre,
  NORMAL_TITLE: TitleMode.Normal,
  NO_TITLE: TitleMode.None,
  TRANSPARENT_TITLE: TitleMode.Transparent,
  AUTOHIDE_TITLE: TitleMode.AutoHide,
  HIDDEN_LINK: LinkStyle.Hidden,
  STRAIGHT_LINK: LinkStyle.Straight,
  LINEAR_LINK: LinkStyle.Linear,
  SPLINE_LINK: LinkStyle.Spline,
  BOX_SHAPE: Shape.Box,
  ROUND_SHAPE: Shape.Round,
  CIRCLE_SHAPE: Shape.Circle,
  CARD_SHAPE: Shape.Card,
  ARROW_SHAPE: Shape.Arrow,
  GRID_SHAPE: Shape.Grid,
}
