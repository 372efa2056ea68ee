/** The variables that the product may read. Only the command line takes them from the process. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Another MCP server, as in an `mcpServers` entry. */
export type RemoteServer =
  | { command: string; args: string[]; env: Record<string, string>; cwd?: string }
  | { url: string; headers: Record<string, string>; insecure: boolean };

export type Target =
  /** `address` is a URL, a path or an ADO.NET string, and may hold a password. `name` is its name in the settings. */
  { kind: 'direct'; address: string; name?: string } | { kind: 'remote'; server: RemoteServer; database?: string };
