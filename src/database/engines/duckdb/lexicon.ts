import { anyName, type Lexicon, names, REASONS } from '../../sql/lexicon.js';

export const duckdbLexicon: Lexicon = {
  engine: 'duckdb',
  quotes: { "'": { close: "'", kind: 'string' }, '"': { close: '"', kind: 'name' } },
  lineComment: /--/y,
  nestedComments: true,
  parameter: /\?\d*|\$\w+/y,
  prefixedQuotes: true,
  // Not #, since #2 names a column by its position.
  symbols: '()[]{},.;:+-*/%^<>=!|&~@',
  phrases: [
    {
      match: [...names('summarize describe show pivot pivot_wider unpivot pivot_longer'), '( DESC'],
      reason: 'reads columns that the statement does not name',
    },
  ],
  functions: [
    {
      match: anyName('read_* parquet_* sniff_csv glob *_scan *_scan_* getenv sql_auto_complete'),
      reason: 'opens files, where only the tables can be read',
    },
    { match: anyName('query query_table json_execute_serialized_sql json_serialize_plan'), reason: REASONS.text },
    { match: anyName('nextval setval'), reason: REASONS.sequences },
    {
      match: anyName(
        'enable_* disable_* checkpoint force_checkpoint truncate_duckdb_logs write_log setseed *_resource*',
      ),
      reason: REASONS.state,
    },
  ],
  secrets: names('duckdb_secrets which_secret duckdb_logs duckdb_temporary_files duckdb_external_file_cache'),
  plainFunctions: anyName(`strftime strptime try_strptime try_cast epoch epoch_ms make_timestamp timezone time_bucket
    dayname monthname last_day today date_sub regexp_matches regexp_extract regexp_extract_all regexp_full_match
    string_split starts_with ends_with contains strip_accents printf len list list_contains list_sort list_distinct
    array_length array_slice array_to_string unnest generate_series range count_if arg_min arg_max quantile_cont
    quantile_disc approx_quantile approx_count_distinct mad json_extract_string json_keys json_array_length to_json
    unhex isnan isfinite hash`),
  wholeRows: true,
  implicitLateral: true,
  numbersRepeatedNames: true,
  joinWords: names('semi anti positional'),
};
