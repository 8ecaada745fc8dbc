// Each script hands the words typed so far to `completions SHELL --word N -- WORDS`. The answer's first line is
// "files", "folders" or "words"; after "words", each line is a candidate, a tab and its description.

export interface Shell {
  readonly title: string;
  readonly script: string;
  /** What follows the command to install its output. */
  readonly install: string;
  readonly splitsAtEquals?: boolean;
}

/** For bash 3.2, which macOS has. A branch's name may hold "$(", so candidates are quoted and never expanded. */
const BASH = `_commitwright() {
  local kind word current=\${COMP_WORDS[COMP_CWORD]#=}
  COMPREPLY=()
  {
    read -r kind
    while IFS=$'\\t' read -r word _; do
      printf -v word %q "$word"
      COMPREPLY+=("$word")
    done
  } < <(commitwright completions bash --word "$COMP_CWORD" -- "\${COMP_WORDS[@]:1}" 2>/dev/null)
  case $kind in
    files) kind=-f ;;
    folders) kind=-d ;;
    *) return 0 ;;
  esac
  compopt -o filenames 2>/dev/null
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "$kind" -- "$current")
}
complete -F _commitwright commitwright
`;

const ZSH = `#compdef commitwright

_commitwright() {
  local line
  local -a answer candidates
  answer=("\${(@f)$(commitwright completions zsh --word $((CURRENT - 1)) -- "\${(@Q)words[2,-1]}" 2>/dev/null)}")
  case $answer[1] in
    files) compset -P '--*='; _files ;;
    folders) compset -P '--*='; _files -/ ;;
    words)
      for line in "\${(@)answer[2,-1]}"; do
        candidates+=("\${\${line%$'\\t'}/$'\\t'/:}")
      done
      _describe commitwright candidates
      ;;
  esac
}

if [[ $funcstack[1] == _commitwright ]]; then
  _commitwright "$@"
else
  compdef _commitwright commitwright
fi
`;

const FISH = `function __commitwright_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l answer (commitwright completions fish --word (count $words) -- $words[2..-1] "$current" 2>/dev/null)
    set -l flag (string match -r -- '^--[^=]*=' "$current")
    set -l path (string replace -r -- '^--[^=]*=' '' "$current")
    switch "$answer[1]"
        case files
            printf '%s\\n' "$flag"(__fish_complete_path "$path")
        case folders
            printf '%s\\n' "$flag"(__fish_complete_directories "$path")
        case words
            printf '%s\\n' $answer[2..-1]
    end
end
complete -c commitwright -f -a '(__commitwright_complete)'
`;

/** With no candidates PowerShell completes paths itself. Version 5 drops empty arguments, hence the count. */
const POWERSHELL = `Register-ArgumentCompleter -Native -CommandName commitwright -ScriptBlock {
    param($current, $command, $cursor)
    $words = @($command.CommandElements | Select-Object -Skip 1 |
        Where-Object { $_.Extent.StartOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    $position = $words.Count
    if ($current -eq '') { $position += 1 }
    $arguments = @('completions', 'powershell', '--word', $position, '--') + $words
    & commitwright @arguments 2>$null | Select-Object -Skip 1 | ForEach-Object {
        $word, $about = $_.Split([char]9)
        if (-not $about) { $about = $word }
        $text = $word
        if ($word -notmatch '^[\\w./=-]+$') {
            $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($word) + "'"
        }
        [System.Management.Automation.CompletionResult]::new($text, $word, 'ParameterValue', $about)
    }
}
`;

export const SHELLS: Readonly<Record<string, Shell>> = {
  bash: { title: "bash", script: BASH, install: ">> ~/.bashrc", splitsAtEquals: true },
  zsh: { title: "zsh", script: ZSH, install: '> "${fpath[1]}/_commitwright"' },
  fish: { title: "fish", script: FISH, install: "> ~/.config/fish/completions/commitwright.fish" },
  powershell: { title: "PowerShell", script: POWERSHELL, install: "| Add-Content $PROFILE" },
};
