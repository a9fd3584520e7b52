#!/bin/sh
# Make sure that pdfLaTeX and the note's packages are there. Only Debian and Ubuntu get them installed.
set -eu
complete() {
    command -v pdflatex >/dev/null || return 1
    for file in french.ldf lmodern.sty booktabs.sty xcolor.sty fancyhdr.sty bookmark.sty; do
        kpsewhich "$file" >/dev/null || return 1
    done
}
complete && exit 0
if command -v apt-get >/dev/null && [ -f /etc/debian_version ]; then
    exec sh "$(dirname "$0")/apt-install.sh" texlive-latex-base texlive-latex-recommended texlive-lang-french lmodern
elif command -v brew >/dev/null; then
    run="brew install --cask mactex-no-gui"
elif command -v dnf >/dev/null; then
    run="sudo dnf install texlive-collection-latexrecommended texlive-babel-french texlive-hyphen-french texlive-lm"
elif command -v pacman >/dev/null; then
    run="sudo pacman -S texlive-latexrecommended texlive-langfrench texlive-fontsrecommended"
elif command -v winget >/dev/null; then
    run="winget install MiKTeX.MiKTeX"
else
    run="tlmgr install collection-latexrecommended babel-french hyphen-french lm (after installing TeX Live)"
fi
echo "TeX or one of its packages is missing. Run this, then try again: $run" >&2
exit 3
