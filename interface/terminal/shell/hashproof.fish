function __hashproof_offers
    set -l typed (commandline -opc)
    set -l current (commandline -ct)
    $typed[1] --complete $typed[2..-1] "$current" 2>/dev/null
end
complete -c hashproof -a '(__hashproof_offers)'
