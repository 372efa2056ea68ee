export interface Entity {
  id: string;
  name: string;
  /** It belongs to another diagram, and stands here by name only. */
  outside: boolean;
  keys: { name: string; type: string; primary: boolean; foreign: boolean }[];
}

export interface Link {
  child: Entity;
  parent: Entity;
  columns: string[];
  declared: boolean;
  optional: boolean;
  oneToOne: boolean;
}

export interface ErDiagram {
  title: string;
  entities: Entity[];
  links: Link[];
}
