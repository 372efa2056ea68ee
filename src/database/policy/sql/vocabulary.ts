import { names } from '../../sql/lexicon.js';

const TYPES = `bigint bit bool boolean char character date datetime datetime2 dec decimal double float float8 int int4
  int8 integer interval nchar numeric nvarchar real signed smallint text time timestamp timestamptz unsigned varchar`;

/** Functions whose result depends on their arguments alone, within one statement. */
export const SCALAR_FUNCTIONS = new Set(
  names(`${TYPES} abs age ascii bit_length cbrt cot quote_ident sha1 sha2 sha256 soundex space strcmp btrim cast ceil ceiling char_length character_length charindex chr coalesce concat
    concat_ws convert curdate date_add date_diff date_format date_part date_sub date_trunc dateadd datediff datename
    datepart day dayname dayofmonth dayofweek dayofyear eomonth exp extract floor format from_unixtime getdate greatest
    hex hour ifnull initcap instr isnull julianday last_day least left len length ln locate log log10 log2 lower lpad
    ltrim make_date make_interval md5 minute mod month monthname now nullif octet_length pi position pow power printf
    quarter regexp_replace regexp_substr repeat replace reverse right round rpad rtrim second sign split_part sqrt
    str_to_date strftime strpos substr substring substring_index timestampadd timestampdiff to_char to_date to_number
    to_timestamp translate trim trunc truncate try_cast try_convert typeof unicode unix_timestamp unixepoch upper week
    weekday width_bucket year yearweek sin cos tan asin acos atan atan2 radians degrees`),
);

/** Other functions that reach nothing but their arguments. An engine's lexicon adds its own. */
export const OTHER_FUNCTIONS = new Set(
  names(`any_value array array_agg avg bit_and bit_or bool_and bool_or corr count count_big covar_pop covar_samp cube
    cume_dist dense_rank every first_value group_concat grouping if iif json json_array json_array_length json_extract
    json_object json_query json_type json_valid json_value lag last_value lead max median min mode nth_value ntile
    percent_rank percentile_cont percentile_disc rand random rank regexp_like regr_avgx regr_avgy regr_count
    regr_intercept regr_r2 regr_slope rollup
    row row_number stddev stddev_pop stddev_samp string_agg sum var_pop var_samp variance version current_date current_time
    current_timestamp localtime localtimestamp regexp_instr json_exists json_set json_insert json_replace json_remove
    json_quote json_arrayagg json_objectagg bit_xor bit_count sinh cosh tanh`),
);

/** Functions in FROM that make rows of their arguments. */
export const ROW_FUNCTIONS = new Set(
  names(`generate_series unnest numbers string_split string_to_table regexp_split_to_table json_each json_tree
    json_each_text jsonb_each jsonb_each_text json_array_elements json_array_elements_text jsonb_array_elements
    jsonb_array_elements_text json_object_keys jsonb_object_keys regexp_matches jsonb_path_query generate_subscripts
    json_to_record json_to_recordset jsonb_to_record jsonb_to_recordset json_table`),
);
export const ROW_FUNCTION_COLUMNS = names('key value type atom id parent fullkey path number ordinality');

/** Keywords that an operand follows: before a parenthesis they call nothing, and before `*` they multiply nothing. */
export const OPERATOR_WORDS = new Set(
  names(`all and any as between by case distinct div else escape except exists filter for from glob group ilike in
    intersect is like not on or over overlaps regexp rlike sets some then to union using varying when where xor zone`),
);

export const CONSTANT_WORDS = new Set(names('null true false current_date current_timestamp'));

export const UNITS_AND_TYPES = new Set(names(`${TYPES} n year quarter month week day hour minute second epoch dow`));
export const TAKES_UNIT = new Set(names('extract dateadd datediff datename datepart timestampadd timestampdiff'));

export const COUNTS = new Set(names('count count_big uniq uniqExact approx_count_distinct approx_distinct'));
/** Functions that keep the whole of a value, and only change its case or the spaces around it. */
export const TIDYING = new Set(names('lower upper trim ltrim rtrim'));
/** Functions that only choose between their arguments. */
export const CHOICES = new Set(names('if iif multiIf'));
/** Aggregates inside which a condition only picks the rows to count. */
export const TALLIES = new Set([...COUNTS, ...names('sum avg countIf count_if filter')]);

/**
 * Names for a row's key that are in no column list. ClickHouse's virtual columns start with an underscore. Trino's start
 * with a dollar sign, and `$path` spells out the values of a row's partition.
 */
export const KEY_ALIAS = /^(?:[_$].*|ROWID|OID|DOCID|IDENTITYCOL|ROWGUIDCOL)$/;
/** Those of them that give the primary key, or a number that the engine chose. */
export const ROW_NUMBER = /^(?:_ROWID_|ROWID|OID)$/;

/** Standard views that describe tables and hold no row of theirs. */
export const STRUCTURE_VIEWS = new Set(
  names(`schemata tables columns views statistics table_constraints key_column_usage constraint_column_usage
    referential_constraints check_constraints`).map((view) => `INFORMATION_SCHEMA.${view}`),
);
