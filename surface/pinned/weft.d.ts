declare interface ActionBarButton {
    icon: string;
    label?: string;
    tooltip?: string;
    onClick(): void;
}
export declare class ApiError extends Error {
    name: string;
    readonly status?: number;
    constructor(message: string, options?: ErrorOptions & {
        status?: number;
    });
}
declare interface ApiEvents {
    status: {
        exec_info: {
            queue_remaining: number;
        };
    } | null;
    executing: ExecutionId | null;
    progress: OfJob & {
        node: ExecutionId;
        value: number;
        max: number;
    };
    progress_state: OfJob & {
        nodes: Record<ExecutionId, {
            state: string;
            value: number;
            max: number;
            display_node_id?: ExecutionId;
        }>;
    };
    progress_text: {
        nodeId: ExecutionId;
        text: string;
    };
    executed: OfJob & {
        node: ExecutionId;
        display_node: ExecutionId;
        output: NodeOutput | null;
    };
    execution_start: OfJob;
    execution_cached: OfJob & {
        nodes: ExecutionId[];
    };
    execution_success: OfJob;
    execution_interrupted: StoppedAtNode;
    execution_error: StoppedAtNode & {
        exception_message: string;
        exception_type: string;
        traceback: string[];
    };
    b_preview: Blob;
    b_preview_with_metadata: PreviewWithMetadata;
    feature_flags: Record<string, unknown>;
    reconnecting: null;
    reconnected: null;
}
export declare interface App extends AppEntryPoints {
    graph: LGraph;
    canvas: LGraphCanvas;
    api: ComfyApi;
    extensionManager: Manager;
    registerExtension(extension: Extension): void;
}
declare interface AppEntryPoints {
    handleFile(file: File): Promise<void>;
    loadGraphData(data?: unknown, clean?: boolean, restoreView?: boolean, target?: string | WorkflowDocument | null): Promise<void>;
    loadApiJson(prompt: Prompt, name?: string): Promise<void>;
    graphToPrompt(): Promise<{
        workflow: SerializedGraph;
        output: Prompt;
    }>;
    queuePrompt(number?: number, batchCount?: number, outputIds?: ExecutionId[]): Promise<boolean>;
    refreshComboInNodes(): Promise<void>;
}
export declare type Assignments = Record<string, unknown> | Iterable<readonly [
    string,
    unknown
]>;
declare class BoundaryNode extends LGraphNode {
    static collapsable: boolean;
    readonly openSlot: Slot;
    constructor(graph: LGraph, id: typeof SUBGRAPH_INPUT_ID | typeof SUBGRAPH_OUTPUT_ID);
    get hasInputs(): boolean;
    get slots(): Slot[];
    addSlotLike(inner: Slot, carried?: SlotType): Slot;
    orderSlots(order: readonly Slot[]): void;
    computeSize(): Size;
    arrange(): void;
    getConnectionPos(isInput: boolean, index: number, out?: Point): Point;
    changeMode(): void;
    clone(): null;
    readBoundary(saved: SerializedBoundary | undefined, slots: readonly Slot[]): void;
    writeBoundary(): SerializedBoundary;
    writeSlots(): Slot[];
}
export declare interface BrowserOptions extends ServerOptions {
    browser?: string | false;
}
declare interface CanvasHost {
    addNode(event?: GraphPointerEvent, end?: LinkEnd): void;
    suggestNodes(event: GraphPointerEvent, end: LinkEnd): void;
    pressWidget(site: WidgetSite, event: GraphPointerEvent): Press | undefined;
    throughCallPoint(item: MenuItem): MenuItem;
    showMenu(hit: Hit, event: GraphPointerEvent): void;
    menuItems(hit: Hit): MenuValue[];
    rename(item: LGraphNode | LGraphGroup, isAskedFor?: boolean): void;
    duplicate(items: GraphItem[]): GraphItem[];
    copy(items: GraphItem[]): string | undefined;
    paste(place: PastePlace): void;
    thumbnailOf(widget: Widget, value: string): string | undefined;
    watchPaint(callback: object, context: CanvasRenderingContext2D, paint: () => void): void;
    rollBack(): void;
    settle(): void;
}
declare interface CanvasOptions {
    backgroundDrag: "panning" | "select";
    wheel: "panning" | "zoom";
    zoomSpeed: number;
    autoPanSpeed: number;
    gridSize: number;
    alwaysSnap: boolean;
    linkStyle: number;
    locked: boolean;
    keepChainOnDelete: boolean;
}
declare abstract class CanvasPainter {
    readonly canvas: HTMLCanvasElement;
    graph: LGraph;
    ctx: CanvasRenderingContext2D;
    readonly ds: DragAndScale;
    readonly options: CanvasOptions;
    readonly viewEvents: ViewEvents;
    readonly painted: Emitter<[
    ]>;
    readonly statuses: WeakMap<LGraphNode, NodeStatus>;
    badValues: ReadonlyMap<LGraphNode, readonly string[]>;
    readonly nodeDecorations: Set<(context: CanvasRenderingContext2D, node: LGraphNode) => void>;
    nodeRenderer?: NodeRenderer;
    linkMarks: ReadonlyMap<LLink, LinkMark>;
    slotFits?: (node: LGraphNode, isInput: boolean, index: number) => boolean;
    visible_nodes: LGraphNode[];
    view: DeviceView;
    pixelRatio: number;
    isPaintPatched: boolean;
    paintArea: Rect;
    current_node: LGraphNode | null;
    info_text?: string;
    onRenderBackground?(element: HTMLCanvasElement, context: CanvasRenderingContext2D): unknown;
    onDrawBackground?(context: CanvasRenderingContext2D, area: Rect): void;
    onDrawForeground?(context: CanvasRenderingContext2D, area: Rect): void;
    private readonly repainter;
    private readonly movingPicture;
    private frameRequest?;
    private isPaused;
    constructor(canvas: HTMLCanvasElement, graph: LGraph);
    get detail(): number;
    get low_quality(): boolean;
    get isViewMoving(): boolean;
    get isFramePending(): boolean;
    get pause_rendering(): boolean;
    set pause_rendering(isPaused: boolean);
    isValueAtFault(node: LGraphNode, { name }: Widget): boolean;
    setDirty(_foreground?: boolean, _background?: boolean): void;
    invalidate(area: Readonly<Rect>): void;
    invalidateNode(node: LGraphNode): void;
    invalidateWidget(node: LGraphNode, widget: Widget): void;
    invalidateItems(items: readonly GraphItem[]): void;
    markLinks(links: readonly LLink[], mark?: LinkMark): void;
    setSize(this: LGraphCanvas, cssSize: Size, [width, height]: Size): void;
    draw(this: LGraphCanvas, forceForeground?: boolean, forceBackground?: boolean): void;
    computeVisibleNodes(nodes?: readonly LGraphNode[]): LGraphNode[];
    drawBackCanvas(this: LGraphCanvas): void;
    drawFrontCanvas(this: LGraphCanvas): void;
    drawGroups(this: LGraphCanvas, _element: HTMLCanvasElement, context: CanvasRenderingContext2D): void;
    drawConnections(this: LGraphCanvas, context: CanvasRenderingContext2D): void;
    renderLink(this: LGraphCanvas, context: CanvasRenderingContext2D, from: Readonly<Point>, to: Readonly<Point>, link?: LLink | null, _skipsBorder?: boolean, flows?: boolean | number, colour?: string | null, fromDirection?: number, toDirection?: number, { width }?: {
        width?: number;
    }): void;
    renderInfo(this: LGraphCanvas, context: CanvasRenderingContext2D, x: number, y: number): void;
    drawNode(this: LGraphCanvas, node: LGraphNode, context: CanvasRenderingContext2D): void;
    drawNodeShape(this: LGraphCanvas, node: LGraphNode, context: CanvasRenderingContext2D, _size: Size, titleColour: string, bodyColour: string, _selected: boolean): void;
    drawNodeWidgets(this: LGraphCanvas, node: LGraphNode, _top: number, context: CanvasRenderingContext2D): void;
    private requestFrame;
    private hasForeignPaint;
}
export declare function check(source: Source, options?: CheckOptions): Promise<CheckResult>;
export declare interface CheckOptions extends DefinitionOptions, BrowserOptions {
}
export declare interface CheckResult {
    ok: boolean;
    problems: Problem[];
    warnings: string[];
}
declare interface Classes {
    LGraph: typeof LGraph;
    LGraphGroup: typeof LGraphGroup;
    LGraphNode: typeof LGraphNode;
    LLink: typeof LLink;
    Reroute: typeof Reroute;
    Subgraph: typeof Subgraph;
    SubgraphNode: typeof SubgraphNode;
}
declare class ComfyApi extends EventTarget {
    api_base: string;
    clientId: string;
    apiKey?: string;
    user?: string;
    readonly definitionTexts: Emitter<[
        string
    ]>;
    readonly connectionChanges: Emitter<[
        ConnectionState
    ]>;
    readonly messages: Emitter<[
        ServerMessage
    ]>;
    readonly departures: Emitter<[
        PromptRequest
    ]>;
    readonly submissions: Emitter<[
        Submission
    ]>;
    readonly kind: ServerKind;
    private readonly address;
    private readonly transport?;
    private readonly serverSocket;
    private readonly diversions;
    private features?;
    constructor(options: ComfyApiOptions);
    get connection(): ConnectionState;
    get socket(): Socket | null;
    init(): void;
    renewSocket(): void;
    close(): void;
    addEventListener<Type extends keyof ApiEvents>(type: Type, listener: Listener<Type>, options?: AddEventListenerOptions | boolean): void;
    addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void;
    removeEventListener<Type extends keyof ApiEvents>(type: Type, listener: Listener<Type>, options?: EventListenerOptions | boolean): void;
    removeEventListener(...args: Parameters<EventTarget["removeEventListener"]>): void;
    apiURL(route: string): string;
    fileURL(route: string): string;
    internalURL(route: string): string;
    viewURL({ filename, subfolder, type }: FileRef): string;
    fetchApi(route: string, init?: RequestInit): Promise<Response>;
    serverSupportsFeature(name: string): boolean;
    getNodeDefs(): Promise<NodeDefs>;
    getExtensions(): Promise<string[]>;
    getEmbeddings(): Promise<string[]>;
    getModels(folder: string): Promise<{
        name: string;
        pathIndex: number;
    }[]>;
    getSystemStats(): Promise<SystemStats>;
    queuePrompt(number: number, compiled: CompiledPrompt, options?: QueueOptions): Promise<PromptReply>;
    divertPrompts(divert: Diversion): () => void;
    submitPrompt(request: PromptRequest): Promise<PromptReply>;
    sendPrompt(request: PromptRequest): Promise<PromptReply>;
    interrupt(promptId?: string | null): Promise<void>;
    deleteWaiting(promptIds: string[]): Promise<void>;
    getQueue(): Promise<Queue>;
    getQueueOutline(): Promise<QueueSpot[]>;
    getHistory(maxItems?: number): Promise<HistoryItem[]>;
    getHistoryItem(promptId: string): Promise<HistoryItem | undefined>;
    uploadImage(file: Blob, options?: UploadOptions): Promise<UploadedFile>;
    getSettings(): Promise<Record<string, unknown>>;
    storeSetting(id: string, value: unknown): Promise<Response>;
    getUserData(file: string, init?: RequestInit): Promise<Response>;
    storeUserData(file: string, data: unknown, options?: StoreOptions): Promise<Response>;
    moveUserData(from: string, to: string, { overwrite }?: {
        overwrite?: boolean;
    }): Promise<Response>;
    deleteUserData(file: string): Promise<Response>;
    listUserDataFullInfo(folder: string): Promise<UserFileInfo[]>;
    private createSocket;
    private receive;
}
declare interface ComfyApiOptions {
    baseUrl: string;
    clientId?: string;
    WebSocket?: SocketClass;
    headers?: Record<string, string>;
    transport?: Transport;
}
declare interface ComfyNodeClass extends NodeClass {
    nodeData: NodeDef;
    comfyClass: string;
}
declare interface CompiledPrompt {
    output: Prompt;
    workflow?: unknown;
}
declare interface ConnectingLink {
    node: LGraphNode;
    slot: number;
    pos: Point;
    input?: Slot;
    output?: Slot;
}
declare type ConnectionState = "connecting" | "connected" | "offline";
declare class ContextMenu {
    root: HTMLElement;
    options: MenuOptions;
    parentMenu?: ContextMenu;
    current_submenu?: ContextMenu;
    lock: boolean;
    private self;
    private opener;
    private listening;
    open(values: readonly MenuValue[], options?: MenuOptions): void;
    addItem(name: string, value: MenuValue, options?: MenuOptions): HTMLElement;
    close(event?: Event, keepParent?: boolean): void;
    getTopMenu(): ContextMenu;
    getFirstEvent(): MenuOptions["event"];
    private closeSubmenu;
    private openSubmenu;
    private choose;
    private hover;
    private addFilter;
    private place;
    private listen;
}
export declare function convert(source: Source, options?: ConvertOptions & {
    to?: "prompt";
}): Promise<PromptResult>;
export declare function convert(source: Source, options: ConvertOptions & {
    to: "workflow";
}): Promise<WorkflowResult>;
export declare function convert(source: Source, options?: ConvertOptions): Promise<PromptResult | WorkflowResult>;
export declare interface ConvertOptions extends DefinitionOptions, BrowserOptions {
    to?: "prompt" | "workflow";
    set?: Assignments;
}
declare type Corner = [
    x: -1 | 1,
    y: -1 | 1
];
declare interface Curve {
    from: Readonly<Point>;
    to: Readonly<Point>;
    fromDirection?: number;
    toDirection?: number;
}
declare interface Declarations {
    name: string;
    commands?: ExtensionCommand[];
    keybindings?: ExtensionKeybinding[];
    settings?: ExtensionSetting[];
    menuCommands?: {
        path: string[];
        commands: string[];
    }[];
    bottomPanelTabs?: ExtensionTab[];
    aboutPageBadges?: {
        label: string;
        url?: string;
        icon?: string;
        severity?: "danger" | "warn";
    }[];
    topbarBadges?: TopbarBadge[];
    actionBarButtons?: ActionBarButton[];
}
declare const DEFAULTS: {
    VERSION: number;
    vueNodesMode: boolean;
    middle_click_slot_add_default_node: boolean;
    slot_types_default_in: Record<string, string[]>;
    slot_types_default_out: Record<string, string[]>;
    CANVAS_GRID_SIZE: number;
    NODE_TITLE_HEIGHT: number;
    NODE_TITLE_TEXT_Y: number;
    NODE_SLOT_HEIGHT: number;
    NODE_WIDGET_HEIGHT: number;
    NODE_WIDTH: number;
    NODE_MIN_WIDTH: number;
    NODE_COLLAPSED_WIDTH: number;
    NODE_TEXT_SIZE: number;
    NODE_SUBTEXT_SIZE: number;
    GROUP_TEXT_SIZE: number;
    ROUND_RADIUS: number;
    NODE_FONT: string;
    NODE_TITLE_COLOR: string;
    NODE_SELECTED_TITLE_COLOR: string;
    NODE_TEXT_COLOR: string;
    NODE_DEFAULT_COLOR: string;
    NODE_DEFAULT_BGCOLOR: string;
    NODE_DEFAULT_BOXCOLOR: string;
    NODE_BOX_OUTLINE_COLOR: string;
    NODE_ERROR_COLOUR: string;
    NODE_BYPASS_BGCOLOR: string;
    WIDGET_BGCOLOR: string;
    WIDGET_OUTLINE_COLOR: string;
    WIDGET_TEXT_COLOR: string;
    WIDGET_SECONDARY_TEXT_COLOR: string;
    LINK_COLOR: string;
    INPUT: 1;
    OUTPUT: 2;
    EVENT: number;
    ACTION: number;
    ALWAYS: 0;
    ON_EVENT: 1;
    NEVER: 2;
    ON_TRIGGER: 3;
    UP: 1;
    DOWN: 2;
    LEFT: 3;
    RIGHT: 4;
    CENTER: 5;
    NORMAL_TITLE: 0;
    NO_TITLE: 1;
    TRANSPARENT_TITLE: 2;
    AUTOHIDE_TITLE: 3;
    HIDDEN_LINK: -1;
    STRAIGHT_LINK: 0;
    LINEAR_LINK: 1;
    SPLINE_LINK: 2;
    BOX_SHAPE: 1;
    ROUND_SHAPE: 2;
    CIRCLE_SHAPE: 3;
    CARD_SHAPE: 4;
    ARROW_SHAPE: 5;
    GRID_SHAPE: 6;
};
export declare interface DefinitionOptions extends ServerOptions {
    defs?: string | NodeDefs | Definitions;
}
export declare class Definitions {
    readonly nodes: NodeDefs;
    readonly source: "given" | "server" | "cache" | "engine";
    readonly origin: string;
    readonly warnings: string[];
    constructor(nodes: NodeDefs, source: "given" | "server" | "cache" | "engine", origin: string, warnings?: string[]);
}
declare interface DeviceView {
    scale: number;
    x: number;
    y: number;
    width: number;
    height: number;
}
export declare function diff(before: Source, after: Source, options?: DefinitionOptions): Promise<WorkflowDiff>;
export declare interface Difference {
    kind: "value" | "link" | "title" | "mode";
    name: string;
    from?: string;
    to?: string;
}
declare type Diversion = (request: PromptRequest) => Promise<PromptReply> | undefined;
declare class DragAndScale {
    private readonly onChange;
    scale: number;
    offset: Point;
    min_scale: number;
    max_scale: number;
    size: Size;
    constructor(onChange: () => void);
    get visible_area(): Rect;
    convertOffsetToCanvas([x, y]: Readonly<Point>): Point;
    convertCanvasToOffset([x, y]: Readonly<Point>): Point;
    set(scale: number, offset: Readonly<Point>): void;
    pan(dx: number, dy: number): void;
    changeScale(wanted: number, anchor?: Readonly<Point>): void;
    centreOn([x, y]: Readonly<Point>, scale?: number): void;
    fit(area: Readonly<Rect>): void;
}
declare type DrawCallback = (context: CanvasRenderingContext2D, canvas: GraphView) => void;
declare class ElementLayer {
    private readonly canvas;
    readonly holder: HTMLDivElement;
    readonly sources: Set<ElementSource>;
    private readonly mounts;
    private readonly expected;
    constructor(canvas: LGraphCanvas);
    attach(root: HTMLElement): void;
    expect(element: WidgetElement): void;
    remove(element: WidgetElement): void;
    private transform;
    private placeAll;
    private mountOf;
    private hide;
    private releaseFocus;
    private write;
}
declare type ElementSource = (node: LGraphNode) => readonly WidgetElement[];
declare class Emitter<Args extends unknown[] = [
]> {
    private readonly listeners;
    on(listener: (...args: Args) => void): () => void;
    emit(...args: Args): void;
}
export declare type ExecutionId = string;
export declare type Extension = Declarations & {
    [Name in keyof Hooks]?: (...args: [
        ...Parameters<Hooks[Name]>,
        app: App
    ]) => ReturnType<Hooks[Name]>;
};
declare interface ExtensionCommand {
    id: string;
    label?: string | (() => string);
    icon?: string;
    active?(): boolean;
    function(...args: unknown[]): unknown;
}
declare interface ExtensionKeybinding {
    commandId: string;
    combo: {
        key: string;
        ctrl?: boolean;
        alt?: boolean;
        shift?: boolean;
    };
}
declare interface ExtensionSetting {
    id: string;
    name?: string;
    type: string | ((name: string, set: (value: unknown) => void, value: unknown) => HTMLElement);
    defaultValue?: unknown;
    options?: unknown[] | ((value: unknown) => unknown[]);
    attrs?: Record<string, unknown>;
    category?: string[];
    tooltip?: string;
    onChange?(value: unknown, previous?: unknown): void;
}
declare interface ExtensionTab {
    id: string;
    title: string;
    icon?: string;
    render?(container: HTMLElement): void;
    destroy?(): void;
    component?: object;
}
declare type Factories = Record<string, WidgetFactory>;
declare interface FileRef {
    filename: string;
    subfolder?: string;
    type?: string;
}
export declare function findDefinitions(options?: DefinitionOptions): Promise<Definitions>;
declare class Fingers {
    private readonly canvas;
    private readonly points;
    constructor(canvas: LGraphCanvas);
    get arePinching(): boolean;
    down(event: PointerEvent): void;
    move(event: PointerEvent): void;
    up(event: PointerEvent): void;
    private span;
}
declare interface Gesture {
    kind?: "panning" | "moving" | "resizing";
    subject?: GraphItem;
    box?(): Rect;
    cursor?: string;
    autoPans?: boolean;
    move(event: GraphPointerEvent): void;
    end?(event: GraphPointerEvent): void;
    cancel?(): void;
    paint?(context: CanvasRenderingContext2D): void;
}
declare type GraphChange = "edit" | "begin" | "end" | "before" | "after" | "replace";
declare interface GraphExtra {
    ds?: {
        scale: number;
        offset: Point;
    };
    reroutes?: SerializedReroute[];
    linkExtensions?: {
        id: number;
        parentId?: number;
    }[];
    [key: string]: unknown;
}
declare type GraphHeader = Partial<Pick<SerializedGraph, "version" | "definitions" | "state">> & Record<string, unknown>;
declare type GraphItem = LGraphNode | LGraphGroup | Reroute;
declare class GraphMenus {
    private readonly canvas;
    private clicked?;
    constructor(canvas: LGraphCanvas);
    show(pressed: Hit, event: GraphPointerEvent): void;
    canvasItems(): MenuValue[];
    groupItems(group: LGraphGroup): MenuValue[];
    nodeItems(node: NodeWithMenus): MenuValue[];
    showForLink(link: LLink, event: MouseEvent): void;
    private itemsOf;
    private slotItems;
    private offered;
    private open;
}
declare interface GraphPointerEvent extends PointerEvent {
    canvasX: number;
    canvasY: number;
}
declare type GraphSnapshot = Record<(typeof TABLES)[number], Table> & {
    settings: string;
    boundary?: string;
    view?: GraphExtra["ds"];
};
declare interface GraphView {
    setDirty(foreground?: boolean, background?: boolean): void;
}
declare interface HistoryItem extends QueueItem {
    outputs: Record<ExecutionId, NodeOutput>;
    status?: {
        status_str?: string;
        completed?: boolean;
        messages?: unknown[];
    } | null;
    meta?: Record<ExecutionId, {
        display_node?: ExecutionId;
    }>;
}
declare type Hit = {
    kind: "slot";
    node: LGraphNode;
    isInput: boolean;
    index: number;
} | {
    kind: "widget";
    node: LGraphNode;
    widget: Widget;
} | {
    kind: "node";
    node: LGraphNode;
    part: "title" | "toggle" | "body";
} | {
    kind: "corner";
    item: LGraphNode | LGraphGroup;
    corner: Corner;
} | {
    kind: "reroute";
    reroute: Reroute;
} | {
    kind: "link";
    stretch: Stretch;
} | {
    kind: "group";
    group: LGraphGroup;
    part: "title" | "body";
} | {
    kind: "background";
};
declare interface Hooks {
    init(): unknown;
    addCustomNodeDefs(defs: NodeDefs): unknown;
    getCustomWidgets(): Factories | Promise<Factories>;
    beforeRegisterNodeDef(nodeClass: ComfyNodeClass, def: NodeDef): unknown;
    registerCustomNodes(): unknown;
    beforeRegisterVueAppNodeDefs(defs: NodeDef[]): unknown;
    setup(): unknown;
    beforeLoadGraph(): unknown;
    beforeConfigureGraph(workflow: SerializedGraph, missingTypes: string[]): unknown;
    nodeCreated(node: LGraphNode): unknown;
    loadedGraphNode(node: LGraphNode): unknown;
    afterConfigureGraph(missingTypes: string[]): unknown;
    afterLoadGraph(): unknown;
    onGraphLoadError(error: unknown): unknown;
    refreshComboInNodes(defs: NodeDefs): unknown;
    onNodeOutputsUpdated(outputs: Record<string, unknown>): unknown;
    getCanvasMenuItems(canvas: LGraphCanvas): MenuValue[];
    getNodeMenuItems(node: LGraphNode): MenuValue[];
    getSelectionToolboxCommands(item: GraphItem): string[];
    onAuthUserResolved(user: {
        id: string;
    }): unknown;
    onAuthTokenRefreshed(): unknown;
    onAuthUserLogout(): unknown;
}
declare interface IdCounters {
    lastNodeId: number;
    lastLinkId: number;
    lastGroupId: number;
    lastRerouteId: number;
}
declare interface InputOptions {
    default?: unknown;
    min?: number;
    max?: number;
    step?: number;
    round?: number | false;
    options?: unknown[];
    tooltip?: string;
    display_name?: string;
    display?: string;
    placeholder?: string;
    multiline?: boolean;
    dynamicPrompts?: boolean;
    control_after_generate?: boolean | string;
    label_on?: string;
    label_off?: string;
    image_upload?: boolean;
    image_folder?: string;
    forceInput?: boolean;
    defaultInput?: boolean;
    socketless?: boolean;
    widgetType?: string;
    advanced?: boolean;
    hidden?: boolean;
    lazy?: boolean;
    [key: string]: unknown;
}
export declare interface InputSlot extends Slot {
    link: number | null;
}
declare type InputSpec = [
    type: string | unknown[],
    options?: InputOptions
];
declare interface InputSpecs {
    required?: Record<string, InputSpec>;
    optional?: Record<string, InputSpec>;
    hidden?: Record<string, unknown>;
}
declare interface JobResult {
    jobId: string;
    files: {
        nodeId: ExecutionId;
        path: string;
    }[];
    outputs: Record<ExecutionId, Record<string, unknown>>;
}
export declare class LGraph {
    id: string;
    _nodes: LGraphNode[];
    _nodes_by_id: Record<NodeId, LGraphNode | undefined>;
    _groups: LGraphGroup[];
    readonly _links: Map<number, LLink>;
    readonly links: LinkTable;
    readonly floatingLinks: Map<number, LLink>;
    readonly reroutes: Map<number, Reroute>;
    config: Record<string, unknown>;
    extra: GraphExtra;
    header: GraphHeader;
    list_of_graphcanvas: GraphView[];
    readonly rootGraph: LGraph;
    readonly state: IdCounters;
    readonly subgraphs: Map<string, Subgraph>;
    readonly changes: Emitter<[
        GraphChange
    ]>;
    iteration: number;
    private timer?;
    onNodeAdded?(node: LGraphNode): void;
    onNodeRemoved?(node: LGraphNode): void;
    onBeforeChange?(graph: LGraph): void;
    onAfterChange?(graph: LGraph): void;
    onConfigure?(saved: SerializedGraph): void;
    onSerialize?(saved: SerializedGraph): void;
    skipsNode?: (saved: SerializedNode, graph: LGraph) => boolean;
    constructor(saved?: SerializedGraph, root?: LGraph);
    get isRootGraph(): boolean;
    get nodes(): LGraphNode[];
    get allNodes(): readonly LGraphNode[];
    get groups(): LGraphGroup[];
    get last_node_id(): number;
    set last_node_id(id: number);
    get last_link_id(): number;
    set last_link_id(id: number);
    createNode(saved: SerializedNode): LGraphNode;
    add<T extends GraphItem>(item: T): T;
    private addNode;
    remove(item: GraphItem): void;
    private removeFloatingLinks;
    private release;
    convertToSubgraph(items: Iterable<GraphItem>): Packed;
    private dropAbandonedSubgraphs;
    removeLink(id: number): void;
    clear(): void;
    getNodeById(id: NodeId | null | undefined): LGraphNode | null;
    getLink(id: number | null | undefined): LLink | undefined;
    findNodesByType(type: string): LGraphNode[];
    getNodeOnPos(x: number, y: number, nodes?: readonly LGraphNode[]): LGraphNode | null;
    getGroupOnPos(x: number, y: number): LGraphGroup | undefined;
    serialize(): SerializedGraph;
    configure(saved: SerializedGraph): void;
    change(): void;
    beforeChange(): void;
    afterChange(): void;
    beginStep(): () => void;
    transact<T>(edit: () => T): T;
    setDirtyCanvas(foreground?: boolean, background?: boolean): void;
    computeExecutionOrder(_onlyExecutable?: boolean, setsLevel?: boolean): LGraphNode[];
    runStep(steps?: number): void;
    start(interval?: number): void;
    stop(): void;
}
declare class LGraphCanvas extends CanvasPainter {
    static link_type_colors: Record<string, string>;
    static node_colors: Record<string, {
        color: string;
        bgcolor: string;
        groupcolor: string;
    }>;
    static active_canvas?: LGraphCanvas;
    readonly host: CanvasHost;
    readonly selection: Selection_2;
    readonly input: PointerInput;
    readonly menus: GraphMenus;
    readonly elementLayer: ElementLayer;
    readonly hovered: Emitter<[
        Hit,
        GraphPointerEvent
    ]>;
    readonly graphChanged: Emitter<[
        previous: LGraph
    ]>;
    graph_mouse: Point;
    node_over?: LGraphNode;
    node_widget: [
        LGraphNode,
        Widget
    ] | null;
    node_capturing_input: LGraphNode | null;
    connecting_links: ConnectingLink[] | null;
    onNodeMoved?(node: LGraphNode): void;
    onMouse?(event: GraphPointerEvent): unknown;
    private tidying?;
    constructor(element: HTMLCanvasElement, graph: LGraph);
    static hosted(element: HTMLCanvasElement, graph: LGraph, hostOf: (canvas: LGraphCanvas) => CanvasHost): LGraphCanvas;
    setGraph(graph: LGraph): void;
    announce(subType: string, detail: object): void;
    get selectedItems(): Set<GraphItem>;
    get selected_nodes(): Record<NodeId, LGraphNode>;
    get allItems(): GraphItem[];
    selectItems(items?: Iterable<GraphItem>, add?: boolean): void;
    selectNode(node: LGraphNode, add?: boolean): void;
    selectNodes(nodes?: Iterable<LGraphNode>, add?: boolean): void;
    deselectAll(): void;
    deleteSelected(): void;
    copyToClipboard(items?: Iterable<GraphItem>): string | undefined;
    pasteFromClipboard(place?: PastePlace): void;
    bringToFront(node: LGraphNode): void;
    fitView(items?: Iterable<GraphItem>): void;
    centerOnNode(node: LGraphNode): void;
    toCanvasPoint(event: Pick<MouseEvent, "clientX" | "clientY">): Point;
    toClientRect([x, y, width, height]: Readonly<Rect>): Rect;
    getCanvasMenuOptions(): MenuValue[];
    getNodeMenuOptions(node: LGraphNode): MenuValue[];
    getGroupMenuOptions(group: LGraphGroup): MenuValue[];
    showLinkMenu(link: LLink, event: MouseEvent): void;
    showConnectionMenu(request: SlotRequest & {
        e: PointerEvent;
    }): void;
    createDefaultNodeForSlot(request: NodeRequest): boolean;
    adjustMouseEvent<E extends MouseEvent>(event: E): E & {
        canvasX: number;
        canvasY: number;
    };
    processMouseDown(event: PointerEvent): void;
    processMouseMove(event: PointerEvent): void;
    processMouseUp(event: PointerEvent): void;
    _processMiddleButton(event: GraphPointerEvent, node: LGraphNode): void;
    processMouseWheel(event: WheelEvent): void;
    processKey(event: KeyboardEvent): void;
    prompt(title: string, value: unknown, accept: (text: string) => string | void, event?: Pick<MouseEvent, "clientX" | "clientY">): HTMLElement;
    located<E extends MouseEvent>(event: E): E & {
        canvasX: number;
        canvasY: number;
    };
    private dropWhatLeft;
}
export declare class LGraphGroup {
    title: string;
    static readonly MIN_SIZE: Readonly<Size>;
    static readonly DEFAULT_COLOR = "#3f789e";
    id: number;
    graph: LGraph | null;
    pos: Point;
    size: Size;
    color?: string;
    font_size: number;
    flags: NodeFlags;
    _children: Set<GraphItem>;
    _nodes: LGraphNode[];
    private rest?;
    constructor(title?: string);
    get nodes(): LGraphNode[];
    get pinned(): boolean;
    get boundingRect(): Rect;
    get titleHeight(): number;
    recomputeInsideNodes(): void;
    move(dx: number, dy: number, leaveChildren?: boolean): void;
    configure(saved: SerializedGroup): this;
    serialize(): SerializedGroup;
}
export declare class LGraphNode extends NodeCallbacks {
    id: NodeId;
    type: string;
    title: string;
    graph: LGraph | null;
    pos: Point;
    size: Size;
    mode: number;
    order: number;
    flags: NodeFlags;
    properties: Record<string, unknown>;
    inputs: InputSlot[];
    outputs: OutputSlot[];
    widgets?: Widget[];
    widgets_values?: SerializedNode["widgets_values"];
    widgets_start_y?: number;
    widgets_up?: boolean;
    block_delete?: boolean;
    serialize_widgets?: boolean;
    color?: string;
    bgcolor?: string;
    boxcolor?: string;
    shape?: number;
    showAdvanced?: boolean;
    resizable?: boolean;
    _collapsed_width?: number;
    _level?: number;
    comfyClass?: string;
    isVirtualNode?: boolean;
    has_errors?: boolean;
    unknownKeys?: Record<string, unknown>;
    constructor(title?: string);
    get statics(): NodeStatics;
    get properties_info(): PropertyInfo[];
    set properties_info(infos: PropertyInfo[]);
    get defaultTitle(): string;
    get pinned(): boolean;
    get boundingRect(): Rect;
    getTitle(): string;
    isSubgraphNode(): this is SubgraphNode;
    serialize(): SerializedNode;
    configure(saved: SerializedNode): void;
    clone(): LGraphNode | null;
    addProperty(name: string, value: unknown, type?: string, extra?: object): PropertyInfo | void;
    setProperty(name: string, value: unknown): void;
    changeMode(mode: number): void;
    collapse(force?: boolean): void;
    setDirtyCanvas(foreground?: boolean, background?: boolean): void;
    addInput(name: string, type: SlotType, extra?: Partial<Slot>): InputSlot;
    addOutput(name: string, type: SlotType, extra?: Partial<Slot>): OutputSlot;
    removeInput(index: number): void;
    removeOutput(index: number): void;
    findInputSlot(name: string, asSlot?: false): number;
    findInputSlot(name: string, asSlot: boolean): InputSlot | number;
    findOutputSlot(name: string, asSlot?: false): number;
    findOutputSlot(name: string, asSlot: boolean): OutputSlot | number;
    findInputSlotByType(type: SlotType, asSlot?: false): number;
    findInputSlotByType(type: SlotType, asSlot: boolean): InputSlot | number;
    findOutputSlotByType(type: SlotType, asSlot?: false): number;
    findOutputSlotByType(type: SlotType, asSlot: boolean): OutputSlot | number;
    connect(output: SlotRef, target: LGraphNode | NodeId, input: SlotRef, afterRerouteId?: number): LLink | null;
    connectByType(output: SlotRef, target: LGraphNode, type: SlotType): LLink | null;
    connectByTypeOutput(input: SlotRef, source: LGraphNode, type: SlotType): LLink | null;
    disconnectInput(slot: SlotRef): boolean;
    disconnectOutput(slot: SlotRef, to?: LGraphNode | NodeId): boolean;
    isInputConnected(index: number): boolean;
    isOutputConnected(index: number): boolean;
    getInputLink(index: number): LLink | null;
    getInputNode(index: number): LGraphNode | null;
    getOutputNodes(index: number): LGraphNode[];
    getInputData(index: number): unknown;
    setOutputData(index: number, data: unknown): void;
    addWidget(type: string, name: string, value: unknown, callback?: Widget["callback"] | string | null, options?: WidgetOptions | string): Widget;
    addCustomWidget<T extends Widget>(widget: T): T;
    removeWidget(widget: Widget): void;
    computeSize(): Size;
    setSize(size: Readonly<Size>): void;
    arrange(): void;
    getBounding(out?: Rect): Rect;
    isPointInside(x: number, y: number, margin?: number): boolean;
    getConnectionPos(isInput: boolean, index: number, out?: Point): Point;
    getInputPos(index: number): Point;
    getOutputPos(index: number): Point;
}
declare interface LinkEnd {
    node: LGraphNode;
    isInput: boolean;
    index: number;
    slot: Slot;
    afterRerouteId?: number;
}
declare type LinkMark = "lifted" | "doomed" | "target";
declare interface LinkRecord {
    id: number;
    origin_id: NodeId;
    origin_slot: number;
    target_id: NodeId;
    target_slot: number;
    type: SlotType;
    parentId?: number;
    [key: string]: unknown;
}
declare type LinkTable = Map<number, LLink> & Record<number, LLink | undefined>;
declare type LinkTuple = [
    id: number,
    originId: NodeId,
    originSlot: number,
    targetId: NodeId,
    targetSlot: number,
    type: SlotType
];
declare type Listener<Type extends keyof ApiEvents> = (event: CustomEvent<ApiEvents[Type]>) => void;
export declare const LiteGraph: Namespace;
export declare class LLink {
    id: number;
    type: SlotType;
    origin_id: NodeId;
    origin_slot: number;
    target_id: NodeId;
    target_slot: number;
    parentId?: number;
    color?: string;
    data?: unknown;
    private rest?;
    constructor(id: number, type: SlotType, origin_id: NodeId, origin_slot: number, target_id: NodeId, target_slot: number);
    static create(saved: LinkTuple | LinkRecord): LLink;
    configure(saved: LinkRecord): this;
    serialize(): LinkTuple;
    asSerialisable(): LinkRecord;
}
declare interface MadeWidget {
    widget?: Widget;
    minWidth?: number;
    minHeight?: number;
}
declare interface Manager {
    registerSidebarTab(tab: ExtensionTab): void;
    unregisterSidebarTab(id: string): void;
    toast: {
        add(message: Toast): void;
        addAlert(text: string): void;
        remove(message: Toast): void;
        removeAll(): void;
    };
    dialog: {
        prompt(question: {
            title: string;
            message?: string;
            defaultValue?: string;
        }): Promise<string | null>;
        confirm(question: {
            title: string;
            message?: string;
        }): Promise<boolean | null>;
        showErrorDialog(error: unknown, options?: {
            title?: string;
        }): void;
    };
    setting: {
        get(id: string): unknown;
        set(id: string, value: unknown): Promise<void>;
    };
    command: {
        readonly commands: {
            id: string;
        }[];
        execute(id: string): Promise<void>;
    };
    sidebarTab: {
        activeSidebarTabId: string | null;
        toggleSidebarTab(id: string): void;
    };
    bottomPanel: {
        readonly bottomPanelVisible: boolean;
        toggleBottomPanel(): void;
        toggleBottomPanelTab(id: string): void;
    };
    workflow: {
        readonly activeWorkflow: OpenWorkflow;
        readonly openWorkflows: OpenWorkflow[];
    };
}
declare type MenuCallback = (this: HTMLElement, value: MenuValue, options: MenuOptions, event: MouseEvent, menu: ContextMenu, extra?: unknown) => unknown;
declare interface MenuItem {
    content?: string;
    title?: string;
    className?: string;
    disabled?: boolean;
    checked?: boolean;
    shortcut?: string;
    callPoint?: string;
    has_submenu?: boolean;
    submenu?: Pick<MenuOptions, "callback" | "title" | "filter" | "extra" | "ignore_item_callbacks"> & {
        options: MenuValue[];
    };
    callback?: MenuCallback;
}
declare interface MenuOptions {
    event?: Pick<MouseEvent, "clientX" | "clientY">;
    left?: number;
    top?: number;
    title?: string;
    className?: string;
    filter?: boolean;
    parentMenu?: ContextMenu;
    callback?: MenuCallback;
    node?: unknown;
    extra?: unknown;
    ignore_item_callbacks?: boolean;
    decorate?(entry: HTMLElement, value: string): void;
    onClose?(): void;
}
declare type MenuValue = MenuItem | string | null;
declare type Namespace = typeof DEFAULTS & typeof registry & Classes;
declare abstract class NodeCallbacks {
    onNodeCreated?(): void;
    onAdded?(graph: LGraph): void;
    onRemoved?(): void;
    readValues?(saved: SerializedNode): void;
    writeValues?(saved: SerializedNode): void;
    onConfigure?(saved: SerializedNode): void;
    onGraphConfigured?(): void;
    onAfterGraphConfigured?(): void;
    onSerialize?(saved: SerializedNode): void;
    onPropertyChanged?(name: string, value: unknown, previous: unknown): unknown;
    onWidgetChanged?(name: string, value: unknown, previous: unknown, widget: Widget): void;
    onResize?(size: Size): void;
    onBounding?(box: Rect): void;
    onInputAdded?(input: InputSlot): void;
    onOutputAdded?(output: OutputSlot): void;
    onInputRemoved?(index: number, input: InputSlot): void;
    onOutputRemoved?(index: number, output: OutputSlot): void;
    onConnectInput?(index: number, type: SlotType, output: OutputSlot, source: LGraphNode, sourceIndex: number): unknown;
    onConnectOutput?(index: number, type: SlotType, input: InputSlot, target: LGraphNode, targetIndex: number): unknown;
    onConnectionsChange?(side: number, index: number, connected: boolean, link: LLink | null, slot: Slot): void;
    applyToGraph?(): void;
    resolveVirtualOutput?(slot: number): {
        node: LGraphNode;
        slot: number;
    } | undefined;
    onPromptInputs?(inputs: Record<string, unknown>): void;
    onExecute?(): void;
    onStart?(): void;
    onStop?(): void;
    onExecuted?(output: Record<string, unknown>): void;
    onExecutionStart?(): void;
    refreshComboInNode?(defs: object): void;
    onDrawBackground?: DrawCallback;
    onDrawForeground?: DrawCallback;
    onDrawTitleBar?(...args: [
        ...TitleArguments,
        colour: string
    ]): void;
    onDrawTitleBox?(...args: TitleArguments): void;
    onDrawTitleText?(...args: [
        ...TitleArguments,
        font: string,
        isSelected: boolean
    ]): void;
    onMouseDown?: PointerCallback;
    onMouseMove?: PointerCallback;
    onMouseUp?: PointerCallback;
    onDblClick?: PointerCallback;
    onMouseEnter?(event: GraphPointerEvent): void;
    onMouseLeave?(event: GraphPointerEvent): void;
    onKeyDown?(event: KeyboardEvent): void;
    onKeyUp?(event: KeyboardEvent): void;
    onSelected?(): void;
    onDeselected?(): void;
    onDragOver?(event: DragEvent): unknown;
    onDragDrop?(event: DragEvent): unknown;
    pasteFile?(file: File): unknown;
}
export declare interface NodeChange {
    kind: "added" | "removed" | "changed";
    id: ExecutionId;
    node: string;
    differences: Difference[];
}
declare interface NodeClass extends NodeStatics {
    new (title?: string): LGraphNode;
    prototype: LGraphNode;
}
declare type NodeConstructor = (new (title?: string) => object) | ((this: LGraphNode) => void);
export declare interface NodeDef {
    name: string;
    display_name?: string | null;
    description?: string;
    category?: string;
    python_module?: string;
    input?: InputSpecs;
    input_order?: {
        required?: string[];
        optional?: string[];
        hidden?: string[];
    };
    output?: (string | unknown[])[];
    output_name?: string[];
    output_is_list?: (boolean | null)[];
    output_tooltips?: (string | null)[] | null;
    output_matchtypes?: (string | null)[] | null;
    output_node?: boolean;
    search_aliases?: string[] | null;
    deprecated?: boolean | null;
    experimental?: boolean | null;
    dev_only?: boolean;
    api_node?: boolean;
    [key: string]: unknown;
}
export declare type NodeDefs = Record<string, NodeDef>;
declare type NodeErrors = Record<ExecutionId, {
    errors: ValidationError[];
    class_type?: string;
    dependent_outputs?: ExecutionId[];
}>;
declare interface NodeFlags {
    collapsed?: boolean;
    pinned?: boolean;
    [key: string]: unknown;
}
export declare type NodeId = number | string;
export declare const NodeMode: {
    readonly Always: 0;
    readonly OnEvent: 1;
    readonly Muted: 2;
    readonly OnTrigger: 3;
    readonly Bypassed: 4;
};
declare type NodeOutput = Record<string, unknown>;
declare interface NodeRenderer {
    shows(node: LGraphNode): boolean;
    touch(node: LGraphNode): void;
    focusField(widget: Widget): boolean;
}
declare interface NodeRequest extends SlotRequest {
    position?: Point;
    nodeType?: string;
}
declare interface NodeStatics {
    type?: string;
    title?: string;
    category?: string;
    title_mode?: number;
    title_text_color?: string;
    shape?: number;
    color?: string;
    bgcolor?: string;
    slot_start_y?: number;
    collapsable?: boolean;
    skip_list?: boolean;
}
declare interface NodeStatus {
    state?: "running" | "cached" | "done" | "failed";
    progress?: number;
    faultyInputs?: ReadonlySet<string>;
}
declare type NodeWithMenus = LGraphNode & {
    getExtraMenuOptions?(canvas: LGraphCanvas, options: MenuValue[]): MenuValue[] | void;
    getSlotInPosition?(x: number, y: number): SlotUnderMenu | null | undefined;
    getSlotMenuOptions?(slot: SlotUnderMenu): MenuValue[] | null | void;
};
declare interface OfJob {
    prompt_id: string;
    timestamp?: number;
}
declare interface OpenWorkflow {
    key: string;
    filename: string;
    path: string;
    isModified: boolean;
    isPersisted: boolean;
    changeTracker: {
        checkState(): void;
        undo(): void;
        redo(): void;
    } | null;
}
export declare interface OutputSlot extends Slot {
    links: number[] | null;
}
declare interface Packed {
    node: SubgraphNode;
    subgraph: Subgraph;
}
export declare function parseJson(text: string): unknown;
declare interface PastePlace {
    position?: Point;
    connectInputs?: boolean;
}
declare interface Placement {
    box: Rect;
    overflow?: number;
    isDimmed?: boolean;
    ignoresPointer?: boolean;
}
declare type Point = [
    x: number,
    y: number
];
declare type PointerCallback = (event: GraphPointerEvent, local: Point, canvas: GraphView) => unknown;
declare class PointerInput {
    private readonly canvas;
    gesture?: Gesture;
    readonly changed: Emitter<[
    ]>;
    isSpaceHeld: boolean;
    readonly fingers: Fingers;
    private held?;
    private latest?;
    private lastClick?;
    private longPressTimer?;
    private autoPanFrame?;
    constructor(canvas: LGraphCanvas);
    get onlyPans(): boolean;
    get isPressed(): boolean;
    down(event: GraphPointerEvent): void;
    move(event: GraphPointerEvent): void;
    up(event: GraphPointerEvent): void;
    lose(event: PointerEvent): void;
    cancel(): void;
    private tellCaptor;
    private begin;
    private release;
    private click;
    private autoPan;
}
declare interface Press {
    immediately?: Gesture;
    drag?(): Gesture | undefined;
    click?(event: GraphPointerEvent): void;
    doubleClick?(event: GraphPointerEvent): void;
}
declare interface PreviewWithMetadata {
    blob: Blob;
    nodeId?: ExecutionId;
    displayNodeId?: ExecutionId;
    parentNodeId?: ExecutionId;
    realNodeId?: ExecutionId;
    promptId?: string;
    jobId?: string;
}
export declare interface Problem {
    kind: ProblemKind;
    severity: "error" | "warning";
    nodeId: ExecutionId;
    nodeType: string;
    title: string;
    input?: string;
    value?: string;
    message: string;
}
export declare type ProblemKind = "missing-node" | "missing-model" | "missing-file" | "missing-input" | "out-of-range" | "not-in-list" | "wrong-type";
declare interface Promoted extends Promotion {
    widget: Widget;
}
declare class PromotedWidgets {
    private readonly host;
    all: Promoted[];
    private byOrigin;
    private places;
    private listed;
    private waiting;
    constructor(host: SubgraphNode);
    private get entries();
    ofInput(input: OutputSlot): Widget | undefined;
    ofSource(source: Widget): Widget | undefined;
    update(): boolean;
    private widgetFor;
    private replaceWidgets;
    forget(input: OutputSlot): void;
    read(saved: SerializedNode): void;
    private setAside;
    private readSetAside;
    write(saved: SerializedNode): void;
}
declare interface Promotion {
    key: string;
    node: LGraphNode;
    source: Widget;
    input?: OutputSlot;
}
export declare type Prompt = Record<ExecutionId, PromptNode>;
export declare type PromptLink = [
    source: ExecutionId,
    output: number
];
export declare interface PromptNode {
    class_type: string;
    inputs: Record<string, unknown>;
    _meta?: {
        title?: string;
    };
}
declare interface PromptReply {
    prompt_id: string;
    number?: number;
    node_errors?: NodeErrors;
}
declare interface PromptRequest {
    client_id: string;
    prompt: Prompt;
    prompt_id?: string;
    extra_data: {
        extra_pnginfo?: {
            workflow: unknown;
        };
        preview_method?: string;
        weft?: unknown;
    };
    partial_execution_targets?: ExecutionId[];
    front?: true;
    number?: number;
}
export declare interface PromptResult {
    prompt: Prompt;
    warnings: string[];
}
declare type PropertyInfo = {
    name: string;
    type?: string;
} & Record<string, unknown>;
declare interface Queue {
    Running: QueueItem[];
    Pending: QueueItem[];
}
declare interface QueueContext {
    isPartialExecution?: boolean;
    sweep?: object;
    isUnused?: boolean;
}
declare type QueuedPrompt = [
    number: number,
    id: string,
    prompt: Prompt,
    extraData: Record<string, unknown>,
    outputNodes: ExecutionId[],
    ...rest: unknown[]
];
declare interface QueueItem {
    id: string;
    prompt: QueuedPrompt;
}
declare interface QueueOptions {
    previewMethod?: string;
    partialExecutionTargets?: ExecutionId[];
}
declare interface QueueSpot {
    id: string;
    number: number;
    isRunning: boolean;
}
declare type Rect = [
    x: number,
    y: number,
    width: number,
    height: number
];
export declare function registerNodeDefs(defs: NodeDefs): void;
declare const registry: {
    registered_node_types: Record<string, NodeClass>;
    registerNodeType(type: string, constructor: NodeConstructor): void;
    unregisterNodeType(type: string): void;
    createNode(type: string, title?: string, fields?: Partial<LGraphNode>): LGraphNode | null;
    getNodeType(type: string): NodeClass | undefined;
    getNodeTypesInCategory(category: string): NodeClass[];
    getNodeTypesCategories(): string[];
    isValidConnection(a: SlotType, b: SlotType): boolean;
};
export declare class Reroute {
    id: number;
    static readonly RADIUS = 10;
    pos: Point;
    parentId?: number;
    private rest?;
    constructor(id: number);
    get boundingRect(): Rect;
    configure(saved: SerializedReroute): this;
    serialize(): SerializedReroute;
}
export declare function run(source: Source, given?: RunOptions): Promise<RunResult>;
export declare class RunError extends Error {
    readonly status: RunFailure;
    readonly result?: RunResult | undefined;
    name: string;
    constructor(message: string, status: RunFailure, result?: RunResult | undefined);
}
export declare type RunFailure = "rejected" | "partial" | "failed" | "interrupted" | "unknown";
export declare interface RunOptions extends BrowserOptions {
    set?: Assignments;
    sweep?: SweepLists;
    allowPaid?: boolean;
    out?: string;
    signal?: AbortSignal;
    onProgress?(progress: RunProgress): void;
    onMessage?(message: string): void;
}
export declare interface RunProgress {
    jobId: string;
    status: "waiting" | "running";
    fraction: number;
    node?: {
        id: ExecutionId;
        title: string;
        value: number;
        max: number;
    };
    jobs?: {
        done: number;
        count: number;
    };
}
export declare interface RunResult extends JobResult {
    warnings: string[];
    sweep?: {
        cells: SweepCell[];
        grids: {
            nodeId: ExecutionId;
            path: string;
        }[];
    };
}
declare class Selection_2 {
    readonly items: Set<GraphItem>;
    readonly changed: Emitter<[
        GraphItem[]
    ]>;
    get nodes(): LGraphNode[];
    has(item: GraphItem): boolean;
    set(items: Iterable<GraphItem>): void;
    add(items: Iterable<GraphItem>): void;
    toggle(item: GraphItem): void;
    prune(graph: LGraph): void;
}
declare interface SerializedBoundary {
    id: NodeId;
    bounding: Rect;
    [key: string]: unknown;
}
export declare interface SerializedGraph {
    id?: string;
    version?: number;
    last_node_id?: NodeId;
    last_link_id?: number;
    state?: Partial<IdCounters>;
    nodes: SerializedNode[];
    links?: (LinkTuple | LinkRecord)[];
    floatingLinks?: LinkRecord[];
    groups?: SerializedGroup[];
    reroutes?: SerializedReroute[];
    definitions?: {
        subgraphs?: SerializedSubgraph[];
        [key: string]: unknown;
    };
    config?: Record<string, unknown>;
    extra?: GraphExtra;
    [key: string]: unknown;
}
declare interface SerializedGroup {
    id?: number;
    title: string;
    bounding: Rect;
    color?: string;
    font_size?: number;
    flags?: NodeFlags;
    [key: string]: unknown;
}
export declare interface SerializedNode {
    id: NodeId;
    type: string;
    title?: string;
    pos?: Point;
    size?: Size;
    flags?: NodeFlags;
    order?: number;
    mode?: number;
    inputs?: InputSlot[];
    outputs?: OutputSlot[];
    properties?: Record<string, unknown>;
    widgets_values?: unknown[] | Record<string, unknown>;
    widgets_values_named?: Record<string, unknown>;
    color?: string;
    bgcolor?: string;
    [key: string]: unknown;
}
declare interface SerializedReroute {
    id: number;
    pos: Point;
    parentId?: number;
    linkIds?: number[];
    [key: string]: unknown;
}
declare interface SerializedSubgraph extends SerializedGraph {
    id: string;
    name: string;
    inputNode?: SerializedBoundary;
    outputNode?: SerializedBoundary;
    inputs?: Slot[];
    outputs?: Slot[];
}
declare class ServerKind {
    private readonly fetchStats;
    readonly changes: Emitter<[
    ]>;
    isDistributed: boolean;
    isStock: boolean;
    isLearnt: boolean;
    private learning?;
    constructor(fetchStats: () => Promise<SystemStats>);
    learn(): Promise<void>;
    noteDistributed(): void;
    forget(): void;
    private readCommandLine;
}
declare interface ServerMessage {
    type: string;
    data: unknown;
}
export declare interface ServerOptions {
    backend?: string | URL;
    headers?: Record<string, string>;
    engine?: boolean;
    data?: string;
    timeout?: number;
    signal?: AbortSignal;
}
declare type Size = [
    width: number,
    height: number
];
declare interface Slot {
    name: string;
    type: SlotType;
    label?: string;
    localized_name?: string;
    shape?: number;
    color_on?: string;
    color_off?: string;
    dir?: number;
    pos?: Point;
    widget?: {
        name: string;
    };
    [key: string]: unknown;
}
declare type SlotRef = number | string;
declare interface SlotRequest {
    nodeFrom?: LGraphNode | null;
    slotFrom?: Slot | number | string | null;
    nodeTo?: LGraphNode | null;
    slotTo?: Slot | number | string | null;
    afterRerouteId?: number;
}
declare type SlotType = string | number | unknown[];
declare interface SlotUnderMenu {
    slot: number;
    input?: Slot;
    output?: Slot;
    link_pos: Point;
}
declare interface Snapshot {
    graphs: ReadonlyMap<string, GraphSnapshot>;
    counters: IdCounters;
}
declare interface Socket {
    binaryType: string;
    readonly readyState: number;
    addEventListener(type: "message", listener: (event: {
        data: unknown;
    }) => void): void;
    addEventListener(type: "open" | "close" | "error", listener: () => void): void;
    send(data: string): void;
    close(): void;
    terminate?(): void;
}
declare type SocketClass = new (url: string) => Socket;
export declare type Source = string | URL | Blob | Uint8Array | object;
declare interface Steps {
    past: Snapshot[];
    present: Snapshot;
    future: Snapshot[];
}
declare interface StoppedAtNode extends OfJob {
    node_id: ExecutionId;
    node_type: string;
    executed: ExecutionId[];
}
declare interface StoreOptions {
    overwrite?: boolean;
    stringify?: boolean;
    throwOnError?: boolean;
    full_info?: boolean;
}
declare interface Stretch extends Curve {
    link: LLink;
    before?: Reroute;
}
export declare function stringifyJson(value: unknown, indent?: number): string;
export declare class Subgraph extends LGraph {
    name: string;
    readonly instances: Set<SubgraphNode>;
    isAbandoned: boolean;
    readonly inputNode: BoundaryNode;
    readonly outputNode: BoundaryNode;
    private isLoading;
    constructor(root: LGraph, id: string);
    static defineAll(graph: LGraph, definitions: readonly SerializedSubgraph[]): void;
    get inputs(): OutputSlot[];
    get outputs(): InputSlot[];
    get allNodes(): readonly LGraphNode[];
    add<T extends GraphItem>(item: T): T;
    remove(item: GraphItem): void;
    addInput(name: string, type: SlotType): OutputSlot;
    addOutput(name: string, type: SlotType): InputSlot;
    removeInput(input: OutputSlot): void;
    removeOutput(output: InputSlot): void;
    change(): void;
    configureInterface(saved: SubgraphInterface): void;
    serializeInterface(): SubgraphInterface;
    configure(saved: SerializedGraph): void;
    serialize(): SerializedSubgraph;
}
declare const SUBGRAPH_INPUT_ID = -10;
declare const SUBGRAPH_OUTPUT_ID = -20;
declare type SubgraphInterface = Pick<SerializedSubgraph, "name" | "inputNode" | "outputNode" | "inputs" | "outputs">;
export declare class SubgraphNode extends LGraphNode {
    readonly subgraph: Subgraph;
    isVirtualNode: boolean;
    serialize_widgets: boolean;
    readonly promoted: PromotedWidgets;
    private definitionName;
    private isFollowing;
    constructor(subgraph: Subgraph);
    get defaultTitle(): string;
    isSubgraphNode(): this is SubgraphNode;
    standInFor(inner: Widget): Widget | undefined;
    originsOf(widget: Widget): Promotion[];
    onAdded(): void;
    onRemoved(): void;
    onPropertyChanged(name: string): void;
    configure(saved: SerializedNode): void;
    readValues(saved: SerializedNode): void;
    writeValues(saved: SerializedNode): void;
    followDefinition(): void;
    private follow;
}
declare interface Submission {
    request: PromptRequest;
    reply: Promise<PromptReply>;
}
export declare interface SweepCell extends Partial<JobResult> {
    values: Record<string, string>;
    status: "succeeded" | RunFailure;
    error?: string;
}
export declare type SweepLists = Record<string, string | readonly unknown[]> | Iterable<readonly [
    string,
    string | readonly unknown[]
]>;
declare interface SystemStats {
    system: {
        comfyui_version?: string;
        [key: string]: unknown;
    };
    devices: {
        name: string;
        type: string;
        vram_total: number;
        vram_free: number;
    }[];
}
declare type Table = ReadonlyMap<NodeId, string>;
declare const TABLES: readonly [
    "nodes",
    "links",
    "floatingLinks",
    "reroutes",
    "groups"
];
declare type TitleArguments = [
    context: CanvasRenderingContext2D,
    height: number,
    size: Size,
    scale: number
];
declare interface Toast {
    severity?: "success" | "info" | "warn" | "error";
    summary?: string;
    detail?: string;
    life?: number;
}
declare interface TopbarBadge {
    text: string;
    label?: string;
    variant?: "info" | "warning" | "error";
    icon?: string;
    tooltip?: string;
}
declare type Transport = (url: URL, init: RequestInit) => Promise<Response>;
declare interface UploadedFile {
    name: string;
    subfolder: string;
    type: string;
}
declare interface UploadOptions {
    name?: string;
    subfolder?: string;
    type?: "input" | "temp" | "output";
    overwrite?: boolean;
    post?: (route: string, body: FormData) => Promise<Response>;
}
declare interface UserFileInfo {
    path: string;
    size: number;
    modified: number;
    created?: number;
}
declare interface ValidationError {
    type?: string;
    message: string;
    details?: string;
    extra_info?: Record<string, unknown>;
}
declare type ViewChange = "view" | "layout" | "content";
declare class ViewEvents {
    readonly nodesOutdated: Emitter<[
        readonly LGraphNode[]
    ]>;
    private readonly changed;
    private view?;
    private wasMoving;
    private nodes;
    private readonly boxes;
    private isReported;
    private mayDiffer;
    of(...kinds: ViewChange[]): {
        on(listener: () => void): () => void;
    };
    report(): void;
    beginFrame({ view, visible_nodes: nodes }: ViewState): void;
    endFrame({ view, isViewMoving, visible_nodes: nodes }: ViewState): void;
    private newAmong;
    private hasMoved;
    private takeLayout;
}
declare interface ViewState {
    view: DeviceView;
    isViewMoving: boolean;
    visible_nodes: readonly LGraphNode[];
}
export declare interface Widget {
    name: string;
    type: string;
    value?: unknown;
    label?: string;
    tooltip?: string;
    options?: WidgetOptions;
    hidden?: boolean;
    advanced?: boolean;
    disabled?: boolean;
    serialize?: boolean;
    linkedWidgets?: Widget[];
    isValueControl?: boolean;
    reshapesNode?: boolean;
    dynamicPrompts?: boolean;
    readonly node?: LGraphNode;
    y?: number;
    last_y?: number;
    computedHeight?: number;
    computeSize?(width?: number): Size;
    computeLayoutSize?(node: LGraphNode): {
        minHeight: number;
        maxHeight?: number;
        minWidth?: number;
    };
    callback?(value: unknown, canvas?: GraphView, node?: LGraphNode, pos?: Point, event?: GraphPointerEvent): void;
    draw?(context: CanvasRenderingContext2D, node: LGraphNode, width: number, y: number, height: number): void;
    mouse?(event: GraphPointerEvent, local: Point, node: LGraphNode): unknown;
    serializeValue?(node: LGraphNode, index: number): unknown;
    beforeQueued?(context?: QueueContext): void;
    afterQueued?(context?: QueueContext): void;
    onRemove?(): void;
}
declare interface WidgetElement {
    update(node: LGraphNode, show: (placement: Placement) => HTMLElement): void;
    staysInPage?(): boolean;
    onMount?(wrapper: HTMLElement): void;
    onHide?(): void;
    onUnmount?(wrapper: HTMLElement): void;
}
declare type WidgetFactory = (node: LGraphNode, name: string, spec: InputSpec, app?: unknown) => MadeWidget | Widget | undefined;
declare interface WidgetOptions {
    min?: number;
    max?: number;
    step?: number;
    step2?: number;
    precision?: number;
    round?: number;
    values?: unknown[] | ((widget: Widget, node?: LGraphNode) => unknown[]);
    getOptionLabel?: (value: unknown) => string;
    on?: string;
    off?: string;
    placeholder?: string;
    property?: string;
    serialize?: boolean;
    [key: string]: unknown;
}
declare interface WidgetSite {
    canvas: LGraphCanvas;
    node: LGraphNode;
    widget: Widget;
    box: Rect;
}
export declare function withOneBrowser<T>(work: () => Promise<T>): Promise<T>;
export declare interface WorkflowDiff {
    changes: NodeChange[];
    moved: number;
}
declare interface WorkflowDocument {
    readonly key: string;
    name: string;
    file?: WorkflowFile;
    version: object;
    savedVersion?: object;
    text: string;
    steps?: Steps;
    isDisposable: boolean;
}
export declare class WorkflowError extends Error {
    name: string;
}
declare interface WorkflowFile {
    path: string;
    digest: string;
}
export declare interface WorkflowResult {
    workflow: SerializedGraph;
    warnings: string[];
}
export {};
