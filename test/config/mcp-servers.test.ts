// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the settings' own variable syntax
import { describe, expect, it } from 'vitest';
import { remoteServerFrom } from '../../src/config/mcp-servers.js';
import { StartError } from '../../src/domain/errors.js';

const inline = (server: object) => JSON.stringify({ mcpServers: { db: server } });

describe('remoteServerFrom', () => {
  it('gives nothing when no server is configured', () => {
    expect(remoteServerFrom({ env: { PROXYSQL_MCP_TOKEN: 'x' } })).toBeUndefined();
  });

  it('reads a file with comments, CRLF and trailing commas, and passes over disabled servers', () => {
    const fileText = `{\r\n // ours\r\n "servers": { "old": {"command": "a", "disabled": true},
      "db": { "command": "hub", /* port */ "args": ["--port", 1,], "env": {"N": 2}, "autoApprove": [] }, } }`;
    expect(remoteServerFrom({ fileText, env: {} })).toEqual({ command: 'hub', args: ['--port', '1'], env: { N: '2' } });
  });

  it('fills in variables', () => {
    const server = { url: 'http://localhost:${PORT:-80}/mcp', headers: { Authorization: 'Bearer ${env:TOKEN}' } };
    expect(remoteServerFrom({ inline: inline(server), env: { TOKEN: 't' } })).toEqual({
      url: 'http://localhost:80/mcp',
      headers: { Authorization: 'Bearer t' },
      insecure: false,
    });
  });

  it('reads the ProxySQL variables, unless a flag names a server', () => {
    const url = 'https://127.0.0.1:6071/mcp/query';
    const env = { PROXYSQL_MCP_ENDPOINT: url, PROXYSQL_MCP_TOKEN: 't', PROXYSQL_MCP_INSECURE_SSL: '1' };
    expect(remoteServerFrom({ env })).toEqual({ url, headers: { Authorization: 'Bearer t' }, insecure: true });
    expect(remoteServerFrom({ inline: inline({ command: 'hub' }), env })).toMatchObject({ command: 'hub' });
  });

  it.each([
    [{ inline: '{\n"mcpServers" {}}' }, /colon expected on line 2/],
    [{ inline: '' }, /not valid JSON/],
    [{ fileText: '```json\n{}\n```' }, /starts with a code fence/],
    [{ inline: '[]' }, /the top level/],
    [{ inline: '{}' }, /names no MCP server/],
    [{ inline: 'conf/mcp.json' }, /--mcp-file/],
    [{ inline: inline({}) }, /"command" or a "url"/],
    [{ inline: inline({ command: 'a', args: 'b' }) }, /mcpServers\.db\.args/],
    [{ inline: inline({ url: 'localhost:1' }) }, /http:\/\//],
    [{ inline: inline({ type: 'sse', url: 'http://localhost' }) }, /Streamable HTTP/],
    [{ inline: inline({ command: '${HUB}' }) }, /HUB, which is not set/],
    [{ fileText: '{"mcpServers": {"a": {"command": "a"}, "b": {"command": "b"}}}' }, /several servers: a and b/],
  ])('says in one line what is wrong with %j', (sources, message) => {
    const read = () => remoteServerFrom({ ...sources, env: {} });
    expect(read).toThrow(StartError);
    expect(read).toThrow(message);
    expect(read).toThrow(/^[^\n]+$/);
  });
});
